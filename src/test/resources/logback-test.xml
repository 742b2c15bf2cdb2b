<configuration>
  <include resource="org/springframework/boot/logging/logback/defaults.xml"/>
  <include resource="org/springframework/boot/logging/logback/console-appender.xml"/>
  <!-- Finding no Docker is not an error here. -->
  <logger name="org.testcontainers" level="off"/>
  <root level="warn">
    <appender-ref ref="CONSOLE"/>
  </root>
</configuration>
