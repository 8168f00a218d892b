# From the top of the checkout: docker build -f deploy/Dockerfile -t skewd .
ARG BASE=docker.io/library/debian:bookworm-slim

FROM ${BASE} AS build
RUN apt-get update -qq && DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends gcc g++ make autoconf automake libtool \
    pkg-config libopenblas-dev libjansson-dev libmicrohttpd-dev libuv1-dev libyaml-dev >/dev/null
WORKDIR /source
COPY . .
RUN autoreconf -i && mkdir build && cd build && \
    ../configure --quiet --disable-shared --enable-static \
        CPPFLAGS=-D_FORTIFY_SOURCE=2 CFLAGS="-O2 -fstack-protector-strong" \
        CXXFLAGS="-O2 -fstack-protector-strong" LDFLAGS="-Wl,-z,relro,-z,now" && \
    make -s -j"$(nproc)" && install -D -s skewd /image/usr/bin/skewd
# The image gets the libraries that the program loads, their licences, and nothing else.
RUN set -e; for library in $(ldd /image/usr/bin/skewd | grep -o '/[^ ]*'); do \
        install -D "$library" "/image$library"; \
        package=$(dpkg -S "*/$(basename "$(realpath "$library")")" | head -n 1 | cut -d: -f1); \
        install -D -m 644 "/usr/share/doc/$package/copyright" \
            "/image/usr/share/doc/$package/copyright"; \
    done

FROM scratch
COPY --from=build /image /
ENV PATH=/usr/bin SKEWD_BIND=0.0.0.0 OPENBLAS_NUM_THREADS=1 LHAPDF_DATA_PATH=/pdfsets
USER 65532:65532
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=5s CMD ["/usr/bin/skewd", "health"]
ENTRYPOINT ["/usr/bin/skewd"]
CMD ["serve"]
