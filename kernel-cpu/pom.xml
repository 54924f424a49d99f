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
  <artifactId>biwolfe-kernel-cpu</artifactId>
  <description>The simd and scalar backends</description>

  <properties>
    <module.name>dev.biwolfe.kernel.cpu</module.name>
    <!-- module-info.java says why it does not require this module. -->
    <read.vectors>--add-reads=${module.name}=jdk.incubator.vector</read.vectors>
    <javadoc.flags>--add-modules jdk.incubator.vector ${read.vectors}</javadoc.flags>
    <!-- The release option hides the JDK classes that the Vector API extends. -->
    <maven.compiler.release/>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <test.flags>-Xbatch</test.flags>
    <!-- Before JDK 22, nothing silences javac's warning about an incubating module. -->
    <warnings.fatal>false</warnings.fatal>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.biwolfe</groupId>
      <artifactId>biwolfe-kernel-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.biwolfe</groupId>
      <artifactId>biwolfe-kernel-api</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>${read.vectors}</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>all-vector-widths</id>
      <activation>
        <property>
          <name>all.widths</name>
        </property>
      </activation>
      <build>
        <plugins>
          <!-- The first run has the machine's full width. The narrowest also goes without FMA. -->
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>256-bit-vectors</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>${argLine} -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2 -XX:MaxVectorSize=32 -Dvector.bits=256</argLine>
                  <includes>
                    <include>Simd*Test</include>
                  </includes>
                  <reportNameSuffix>256</reportNameSuffix>
                </configuration>
              </execution>
              <execution>
                <id>128-bit-vectors</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>${argLine} -XX:MaxVectorSize=16 -XX:-UseFMA -Dvector.bits=128</argLine>
                  <includes>
                    <include>Simd*Test</include>
                  </includes>
                  <reportNameSuffix>128</reportNameSuffix>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>strict-vector-build</id>
      <activation>
        <jdk>[22,)</jdk>
      </activation>
      <properties>
        <warnings.fatal>true</warnings.fatal>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>-Xlint:-incubating,-options</arg>
              </compilerArgs>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
