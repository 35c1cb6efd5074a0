package org.colorflow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.colorflow.BadInputException;
import org.jspecify.annotations.Nullable;

/** Serves a job's meters to Prometheus while it runs. */
record MetricsServer(HttpServer server, PrometheusMeterRegistry registry) implements AutoCloseable {
    static MetricsServer start(@Nullable String host, int port) {
        try {
            InetAddress address = host == null ? InetAddress.getLoopbackAddress() : InetAddress.getAllByName(host)[0];
            HttpServer server = HttpServer.create(new InetSocketAddress(address, port), 0);
            PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
            server.createContext("/metrics", exchange -> {
                try (exchange) {
                    byte[] body = registry.scrape().getBytes(UTF_8);
                    exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
                    exchange.sendResponseHeaders(200, body.length);
                    exchange.getResponseBody().write(body);
                }
            });
            server.start();
            return new MetricsServer(server, registry);
        } catch (IOException | IllegalArgumentException e) {
            String remedy = "); choose another port or address, or 0 for a free port";
            throw new BadInputException(
                    "--metrics-port " + port + ": cannot listen there (" + e.getMessage() + remedy, e);
        }
    }

    String url() {
        return "http://" + server.getAddress().getAddress().getHostAddress() + ":"
                + server.getAddress().getPort() + "/metrics";
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
