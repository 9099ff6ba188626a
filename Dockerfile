FROM maven:3.9.11-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2,sharing=locked \
    mvn -B -q -pl cli -am package -Dmaven.test.skip -Dassembly.skipAssembly

FROM eclipse-temurin:17.0.17_10-jre-jammy
RUN useradd --uid 10001 --no-create-home --home-dir /data tstar \
    && install -d -o tstar -g tstar /data \
    && ln -s /opt/tstar/bin/tstar /usr/local/bin/tstar
COPY --from=build /src/cli/target/lib /opt/tstar/lib
COPY --from=build /src/cli/target/tstar.jar /src/LICENSE /opt/tstar/
COPY --chmod=755 cli/src/dist/bin/tstar /opt/tstar/bin/tstar

USER 10001:10001
WORKDIR /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=5m \
    CMD ["wget", "-q", "-O", "/dev/null", "http://127.0.0.1:8080/ready"]
ENTRYPOINT ["tstar"]
CMD ["serve", "--host", "0.0.0.0", "--data-dir", "/data"]
