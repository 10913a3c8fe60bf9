package unravel.ui.kit;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.application.Platform;
import javafx.beans.property.StringProperty;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.ButtonType;
import javafx.scene.layout.Region;
import javafx.stage.Stage;

/** Messages as dialogs over the window. */
public final class Dialogs implements Messages {
    private final Stage owner;
    private final StringProperty statusNote;
    private final Set<String> onShow = new HashSet<>();

    public Dialogs(Stage owner, StringProperty statusNote) {
        this.owner = owner;
        this.statusNote = statusNote;
    }

    @Override
    public void note(String sentence) {
        statusNote.set("");
        statusNote.set(sentence);
    }

    @Override
    public void error(String heading, String sentence) {
        // A fault that repeats, as in painting, must not bury the window in dialogs.
        if (onShow.add(sentence)) {
            Alert alert = alert(heading, sentence);
            alert.getButtonTypes().add(new ButtonType("OK", ButtonData.OK_DONE));
            alert.setOnHidden(event -> onShow.remove(sentence));
            alert.show();
        }
    }

    public void unexpected(Throwable fault) {
        Platform.runLater(() -> failure("Something went wrong", fault));
    }

    @Override
    public Optional<String> ask(String heading, String sentence, List<String> answers) {
        Alert alert = alert(heading, sentence);
        for (String answer : answers) {
            ButtonData role = alert.getButtonTypes().isEmpty() ? ButtonData.OK_DONE : ButtonData.OTHER;
            alert.getButtonTypes().add(new ButtonType(answer, role));
        }
        ButtonType cancel = new ButtonType("Cancel", ButtonData.CANCEL_CLOSE);
        alert.getButtonTypes().add(cancel);
        return alert.showAndWait().filter(pressed -> !pressed.equals(cancel)).map(ButtonType::getText);
    }

    private Alert alert(String heading, String sentence) {
        Alert alert = new Alert(Alert.AlertType.NONE, sentence);
        alert.initOwner(owner);
        alert.setTitle("Unravel");
        alert.setHeaderText(heading);
        alert.getDialogPane().setPrefWidth(500);
        alert.getDialogPane().setMinHeight(Region.USE_PREF_SIZE);
        return alert;
    }
}
