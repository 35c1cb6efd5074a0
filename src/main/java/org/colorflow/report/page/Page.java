package org.colorflow.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import org.colorflow.Text;
import org.colorflow.io.Content;
import org.colorflow.io.Json;

/** One self-contained HTML page, with ECharts inlined. All text is escaped, whoever wrote it. */
public record Page(String title, String subtitle, List<Section> sections, JsonNode summary) implements Content {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    @Override
    public void writeTo(OutputStream out) throws IOException {
        StringBuilder html = new StringBuilder(element("h1", title) + element("p", subtitle));
        ArrayNode figures = JsonNodeFactory.instance.arrayNode();
        for (Section section : sections) {
            append(html, section);
            section.figures().forEach(figure -> figures.add(figure.spec()));
        }
        String data = Json.compact(figures).replace("<", "\\u003c");
        String json = element("pre", Json.pretty(summary));
        String page = resource("page.html")
                .formatted(
                        element("title", title),
                        resource("page.css"),
                        html,
                        json,
                        data,
                        resource(ECHARTS),
                        resource("page.js"));
        out.write(page.getBytes(UTF_8));
    }

    private static void append(StringBuilder html, Section section) {
        html.append("<section class=\"" + section.tone().name().toLowerCase(Locale.ROOT) + "\">\n");
        html.append(element("h2", section.heading()));
        section.paragraphs().forEach(paragraph -> html.append(element("p", paragraph)));
        if (!section.table().isEmpty()) {
            html.append("<table>\n");
            for (int row = 0; row < section.table().size(); row++) {
                String tag = row == 0 ? "th" : "td";
                html.append("<tr>" + Text.join("", section.table().get(row), cell -> element(tag, cell)) + "</tr>\n");
            }
            html.append("</table>\n");
        }
        html.append("<div class=\"figures\">\n");
        for (Figure figure : section.figures()) {
            html.append(figure.isWide() ? "<figure class=\"wide\">" : "<figure>")
                    .append(element("figcaption", figure.title()))
                    .append("<div class=\"plot\"></div></figure>\n");
        }
        html.append("</div>\n</section>\n");
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;") + "</" + tag
                + ">\n";
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
