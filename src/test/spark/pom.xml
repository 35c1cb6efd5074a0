<?xml version="1.0" encoding="UTF-8"?>
<!-- Spark's jars in its own versions, as its distribution has them, untouched by the project's. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.apache.spark</groupId>
    <artifactId>spark-parent_2.13</artifactId>
    <version>4.3.0</version>
    <relativePath/>
  </parent>
  <groupId>org.colorflow</groupId>
  <artifactId>spark-distribution</artifactId>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
