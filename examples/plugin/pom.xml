<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rentbench</groupId>
    <artifactId>rentbench</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>example-plugin</artifactId>
  <description>A plug-in with one learner and one principal.</description>

  <properties>
    <module.name>example.plugin</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.rentbench</groupId>
      <artifactId>rentbench-core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.rentbench</groupId>
      <artifactId>rentbench-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>example-plugin</finalName>
  </build>
</project>
