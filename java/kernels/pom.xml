<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.ambit</groupId>
    <artifactId>ambit-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>ambit-kernels</artifactId>
  <name>Ambit kernels</name>
  <description>Scoring and sorting kernels, in plain Java and on the Vector API.</description>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>${vector.flag}</arg>
            <arg>--add-reads=dev.ambit.kernels=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <!-- The lane width is fixed for the life of a JVM, so the parity suite gets one JVM per width. -->
        <executions>
          <execution>
            <id>128-bit</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>parity</groups>
              <reportNameSuffix>128-bit</reportNameSuffix>
              <argLine>${vector.flag} -Dambit.vector.bits=128</argLine>
            </configuration>
          </execution>
          <execution>
            <id>256-bit</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>parity</groups>
              <reportNameSuffix>256-bit</reportNameSuffix>
              <argLine>${vector.flag} -Dambit.vector.bits=256</argLine>
            </configuration>
          </execution>
          <execution>
            <id>512-bit</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>parity</groups>
              <reportNameSuffix>512-bit</reportNameSuffix>
              <argLine>${vector.flag} -Dambit.vector.bits=512</argLine>
            </configuration>
          </execution>
          <execution>
            <id>no-compress-no-fma</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>parity</groups>
              <reportNameSuffix>no-compress-no-fma</reportNameSuffix>
              <argLine>${vector.flag} -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=1 -XX:UseSVE=0 -XX:-UseFMA</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
