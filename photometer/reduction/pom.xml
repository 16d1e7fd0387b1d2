<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.aptscope</groupId>
    <artifactId>aptscope-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>aptscope-reduction</artifactId>
  <description>Measurement files, counts to magnitudes, minima and reports</description>
  <dependencies>
    <dependency>
      <groupId>org.aptscope</groupId>
      <artifactId>aptscope-astro</artifactId>
    </dependency>
    <dependency>
      <groupId>org.aptscope</groupId>
      <artifactId>aptscope-files</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
