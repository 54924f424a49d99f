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
  <artifactId>biwolfe-kernel-api</artifactId>
  <description>The interface between the solver and its backends</description>

  <properties>
    <module.name>dev.biwolfe.kernel</module.name>
  </properties>

  <build>
    <plugins>
      <!-- The conformance suite, which every backend runs. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The authors of backends extend the conformance suite, so it is guarded too. -->
    <profile>
      <id>compatibility</id>
      <activation>
        <property>
          <name>released.jars</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>conformance-suite</id>
                <goals>
                  <goal>cmp</goal>
                </goals>
                <configuration>
                  <oldVersion>
                    <file>
                      <path>${released.jars}/${project.artifactId}-tests.jar</path>
                    </file>
                  </oldVersion>
                  <newVersion>
                    <file>
                      <path>${project.build.directory}/${project.build.finalName}-tests.jar</path>
                    </file>
                  </newVersion>
                  <parameter>
                    <ignoreMissingClassesByRegularExpressions>
                      <expression>org\.junit\..*</expression>
                    </ignoreMissingClassesByRegularExpressions>
                  </parameter>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
