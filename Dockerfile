# Both services' images, from a clean clone:
#   docker build --target master -t phasor-master:0.2.0 .
#   docker build --target node -t phasor-node:0.2.0 .

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q -Dquick -Dmaven.test.skip -pl compute-service,master-service -am package
# Unpacked, a service starts sooner.
RUN java -Djarmode=tools -jar /source/compute-service/target/compute-service.jar \
    extract --destination /out/node
RUN java -Djarmode=tools -jar /source/master-service/target/master-service.jar \
    extract --destination /out/master

FROM eclipse-temurin:17-jre-noble AS runtime
RUN groupadd --gid 10001 phasor \
    && useradd --uid 10001 --gid 10001 --no-create-home --shell /usr/sbin/nologin phasor \
    && install -d -o 10001 -g 10001 -m 700 /var/lib/phasor
COPY --chmod=755 config/ready /opt/phasor/ready
COPY --chmod=644 config/compiler-flags /opt/phasor/compiler-flags
# Mount here the one folder that `phasor credentials` made for this service.
ENV PHASOR_CREDENTIALS=/run/phasor \
    SPRING_CONFIG_IMPORT=/run/phasor/settings.yml \
    LOGGING_STRUCTURED_FORMAT_CONSOLE=ecs \
    MANAGEMENT_SERVER_SSL_ENABLED=false
USER 10001:10001
HEALTHCHECK --interval=5s --timeout=3s --start-period=120s CMD ["/opt/phasor/ready"]

FROM runtime AS node
COPY --from=build /out/node /opt/phasor/service
# Probes and metrics have a port of their own, since neither has a token or a certificate.
ENV SERVER_PORT=8443 \
    MANAGEMENT_SERVER_PORT=9090 \
    PHASOR_NODE_DATA_DIR=/var/lib/phasor
EXPOSE 8443 9090
# Blocks are large and live long. These flags put them straight into a tightly packed old space.
# Unrolled, the kernels' 512-bit loops can take twice as long to read a block from memory.
ENTRYPOINT ["java", "--add-modules=jdk.incubator.vector", "-XX:MaxRAMPercentage=75", \
    "@/opt/phasor/compiler-flags", "-XX:LoopMaxUnroll=1", \
    "-XX:+UseSerialGC", "-Xmn32m", "-XX:PretenureSizeThreshold=3m", \
    "-XX:MinHeapFreeRatio=15", "-XX:+UseTransparentHugePages", "-jar", "/opt/phasor/service/compute-service.jar"]

FROM runtime AS master
COPY --from=build /out/master /opt/phasor/service
ENV SERVER_PORT=8080
EXPOSE 8080
# Java would remember a party's replicas for 30 seconds.
ENTRYPOINT ["java", "--add-modules=jdk.incubator.vector", "-XX:MaxRAMPercentage=75", \
    "@/opt/phasor/compiler-flags", \
    "-Dsun.net.inetaddr.ttl=1", "-jar", "/opt/phasor/service/master-service.jar"]
