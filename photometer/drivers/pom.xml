<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.aptscope</groupId>
    <artifactId>aptscope-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>aptscope-drivers</artifactId>
  <description>A driver for each kind of hardware, behind the core's device interfaces</description>
  <dependencies>
    <dependency>
      <groupId>org.aptscope</groupId>
      <artifactId>aptscope-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.aptscope</groupId>
      <artifactId>aptscope-wire</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
