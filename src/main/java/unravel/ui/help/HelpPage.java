package unravel.ui.help;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.ListBlock;
import org.commonmark.node.OrderedList;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.parser.Parser;

/** A page of the manual, from its Markdown. */
final class HelpPage extends ScrollPane {
    HelpPage(String markdown) {
        Parser parser =
                Parser.builder().extensions(List.of(TablesExtension.create())).build();
        VBox page = blocks(parser.parse(markdown));
        page.getStyleClass().add("help-page");
        setContent(page);
        setFitToWidth(true);
        setId("help-page");
    }

    /** The build copies the page from docs/. */
    static HelpPage bundled(String name) {
        try (InputStream in = Objects.requireNonNull(HelpPage.class.getResourceAsStream(name), name)) {
            return new HelpPage(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static VBox blocks(org.commonmark.node.Node parent) {
        VBox box = new VBox(10);
        children(parent).forEach(child -> box.getChildren().add(block(child)));
        return box;
    }

    private static Node block(org.commonmark.node.Node source) {
        if (source instanceof Heading heading) {
            return flow(heading, heading.getLevel() == 1 ? "page-title" : "page-heading");
        } else if (source instanceof TableBlock) {
            return table(source);
        } else if (source instanceof ListBlock) {
            return list(source);
        } else if (source instanceof FencedCodeBlock code) {
            return listing(code.getLiteral());
        } else if (source instanceof IndentedCodeBlock code) {
            return listing(code.getLiteral());
        }
        return flow(source, "paragraph");
    }

    private static Node listing(String code) {
        Label label = new Label(code.stripTrailing());
        label.setWrapText(true);
        label.getStyleClass().addAll("code", "listing");
        return label;
    }

    private static Node list(org.commonmark.node.Node source) {
        VBox items = new VBox(4);
        for (var item : children(source)) {
            Label marker = new Label(
                    source instanceof OrderedList ? (items.getChildren().size() + 1) + "." : "•");
            marker.setMinWidth(Region.USE_PREF_SIZE);
            items.getChildren().add(new HBox(8, marker, blocks(item)));
        }
        return items;
    }

    private static Node table(org.commonmark.node.Node source) {
        GridPane grid = new GridPane();
        List<List<org.commonmark.node.Node>> rows = children(source).stream()
                .flatMap(section -> children(section).stream())
                .map(HelpPage::children)
                .toList();
        // A column's share follows the root of its longest text, which keeps short columns readable.
        double[] shares = new double[rows.get(0).size()];
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < shares.length; column++) {
                var cell = rows.get(row).get(column);
                TextFlow flow = flow(cell, cell instanceof TableCell head && head.isHeader() ? "head" : "body");
                flow.getStyleClass().add("page-cell");
                grid.add(flow, column, row);
                int length = flow.getChildren().stream()
                        .mapToInt(text -> ((Text) text).getText().length())
                        .sum();
                shares[column] = Math.max(shares[column], Math.sqrt(length + 4.0));
            }
        }
        double total = Arrays.stream(shares).sum();
        for (double share : shares) {
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(100 * share / total);
            grid.getColumnConstraints().add(column);
        }
        return grid;
    }

    private static TextFlow flow(org.commonmark.node.Node source, String style) {
        TextFlow flow = new TextFlow();
        flow.getStyleClass().add(style);
        addSpans(source, "plain", flow);
        return flow;
    }

    private static void addSpans(org.commonmark.node.Node parent, String style, TextFlow flow) {
        for (var child : children(parent)) {
            if (child instanceof org.commonmark.node.Text text) {
                addSpan(text.getLiteral(), style, flow);
            } else if (child instanceof Code code) {
                addSpan(code.getLiteral(), "code", flow);
            } else if (child instanceof SoftLineBreak || child instanceof HardLineBreak) {
                addSpan(" ", style, flow);
            } else if (child instanceof StrongEmphasis) {
                addSpans(child, "strong", flow);
            } else {
                addSpans(child, child instanceof Emphasis ? "emphasis" : style, flow);
            }
        }
    }

    private static void addSpan(String words, String style, TextFlow flow) {
        Text text = new Text(words);
        text.getStyleClass().addAll("span", style);
        flow.getChildren().add(text);
    }

    private static List<org.commonmark.node.Node> children(org.commonmark.node.Node parent) {
        List<org.commonmark.node.Node> children = new ArrayList<>();
        for (var child = parent.getFirstChild(); child != null; child = child.getNext()) {
            children.add(child);
        }
        return children;
    }
}
