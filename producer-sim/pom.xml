<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tstar</groupId>
    <artifactId>tstar-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tstar-producer-sim</artifactId>
  <description>Simulated fleets whose true cost curves are known.</description>

  <dependencies>
    <dependency>
      <groupId>io.tstar</groupId>
      <artifactId>tstar-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.1.0</version>
    </dependency>
  </dependencies>
</project>
