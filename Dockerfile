FROM eclipse-temurin:17-jdk AS build
WORKDIR /build
COPY .mvn .mvn
COPY mvnw pom.xml ./
COPY examples examples
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 ./mvnw --batch-mode -Pimage -Dmaven.test.skip package

FROM eclipse-temurin:25-jre
COPY --from=build /build/target/sojourn.jar /app/sojourn.jar
USER 10001:10001
# Listening beyond loopback makes the service insist on keys, an issuer, or an explicit opt-out.
ENV SERVER_ADDRESS=0.0.0.0 \
    MANAGEMENT_SERVER_PORT=8081 \
    LOGGING_STRUCTURED_FORMAT_CONSOLE=ecs
EXPOSE 8080 8081
# The base image's script imports the certificates in /certificates if USE_SYSTEM_CA_CERTS is set, and then runs the rest.
ENTRYPOINT ["/__cacert_entrypoint.sh", "java", "-XX:MaxRAMPercentage=75", "-XX:+UseG1GC", "--enable-native-access=ALL-UNNAMED", "--add-modules=jdk.incubator.vector", "-jar", "/app/sojourn.jar"]
