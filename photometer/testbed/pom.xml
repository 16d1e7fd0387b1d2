<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.aptscope</groupId>
    <artifactId>aptscope-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>aptscope-testbed</artifactId>
  <description>The core wired to the simulator, for demonstrations, benchmarks and tests</description>
  <properties>
    <test.forks>2</test.forks>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.aptscope</groupId>
      <artifactId>aptscope-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.aptscope</groupId>
      <artifactId>aptscope-simulator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.aptscope</groupId>
      <artifactId>aptscope-drivers</artifactId>
    </dependency>
    <dependency>
      <groupId>org.wiremock</groupId>
      <artifactId>wiremock-standalone</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
