<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.biwolfe</groupId>
    <artifactId>biwolfe-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>biwolfe-sets-lp</artifactId>
  <description>Polytopes given by linear constraints</description>

  <properties>
    <module.name>dev.biwolfe.lp</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.biwolfe</groupId>
      <artifactId>biwolfe-solver</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <version>57.1.0</version>
    </dependency>
    <dependency>
      <groupId>dev.biwolfe</groupId>
      <artifactId>biwolfe-kernel-cpu</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
