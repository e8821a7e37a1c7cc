@echo off
rem Starts rentbench. Honours JAVA_HOME and JAVA_OPTS. For Spark, use spark-submit.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" %JAVA_OPTS% -jar "%~dp0..\rentbench.jar" %*
exit /b %ERRORLEVEL%
