package unravel.ui.kit;

import atlantafx.base.theme.Styles;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.control.TextField;
import org.jspecify.annotations.Nullable;
import unravel.support.InputException;
import unravel.support.Numbers;

/** A number that is taken on Enter or on leaving the field. One that is refused is put back, with the reason. */
public final class NumberField extends TextField {
    private final Consumer<@Nullable Double> taker;
    private final Consumer<String> refusals;
    private String accepted = "";

    /** The taker gets null for an empty field, and may refuse with an {@link InputException}. */
    public NumberField(String id, Messages messages, Consumer<@Nullable Double> taker) {
        this(id, messages::note, taker);
    }

    /** For a dialog, which shows the reason for a refusal itself. */
    public NumberField(String id, Consumer<String> refusals, Consumer<@Nullable Double> taker) {
        this.taker = taker;
        this.refusals = refusals;
        setId(id);
        setAlignment(Pos.CENTER_RIGHT);
        getStyleClass().add("number");
        setOnAction(event -> commit());
        focusedProperty().addListener((property, was, focused) -> {
            if (!focused) {
                commit();
            }
        });
        textProperty().addListener(changed -> pseudoClassStateChanged(Styles.STATE_DANGER, false));
    }

    public void show(@Nullable Number value) {
        // A refresh must not wipe out what is being typed.
        boolean typing = isFocused() && !getText().strip().equals(accepted);
        accepted = value == null ? "" : Numbers.format(value.doubleValue(), 7);
        if (!typing) {
            setText(accepted);
        }
    }

    /** Shows, greyed, the value that holds while the field is empty. */
    public void suggest(@Nullable Number value, String otherwise) {
        setPromptText(value == null ? otherwise : Numbers.format(value.doubleValue(), 3));
    }

    public static @Nullable Integer whole(@Nullable Double value) {
        if (value != null && value != value.intValue()) {
            throw new InputException("A whole number is needed here, not " + Numbers.format(value, 7) + ".");
        }
        return value == null ? null : value.intValue();
    }

    public void commit() {
        String typed = getText().strip();
        if (typed.equals(accepted)) {
            return;
        }
        String before = accepted;
        try {
            accepted = typed;
            taker.accept(typed.isEmpty() ? null : Numbers.parse("This value", typed));
        } catch (InputException refusal) {
            accepted = before;
            setText(before);
            pseudoClassStateChanged(Styles.STATE_DANGER, true);
            refusals.accept(ErrorWords.sentence(refusal));
        }
    }
}
