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

  <artifactId>example-bidder</artifactId>
  <description>A bidder that uses a learner as a library.</description>

  <properties>
    <module.name>example.bidder</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.rentbench</groupId>
      <artifactId>rentbench-algorithms</artifactId>
    </dependency>
  </dependencies>
</project>
