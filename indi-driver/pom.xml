<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.aptscope</groupId>
    <artifactId>aptscope-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>aptscope-indi-driver</artifactId>
  <description>INDI server and stdio driver</description>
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
      <groupId>org.aptscope</groupId>
      <artifactId>aptscope-testbed</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
