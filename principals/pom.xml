<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rentbench</groupId>
    <artifactId>rentbench</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>rentbench-principals</artifactId>
  <description>The principals.</description>

  <properties>
    <module.name>dev.rentbench.principals</module.name>
    <library.skip>false</library.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.rentbench</groupId>
      <artifactId>rentbench-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.collections</groupId>
      <artifactId>eclipse-collections</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.rentbench</groupId>
      <artifactId>rentbench-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
