package unravel.ui.help;

import javafx.scene.Scene;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import unravel.support.Version;

/** One window for the manual's pages and the credits, which can stay open beside the main one. */
public final class Help {
    private final Stage owner;
    private @Nullable Stage window;

    public Help(Stage owner) {
        this.owner = owner;
    }

    public void showTuning() {
        show("Tuning", HelpPage.bundled("tuning.md"), 860, 680);
    }

    public void showFirstSteps() {
        show("A first reconstruction", HelpPage.bundled("first-reconstruction.md"), 860, 680);
    }

    public void showVessels() {
        show("Vessels", HelpPage.bundled("vessels.md"), 860, 680);
    }

    public void showAbout() {
        String version = Version.current();
        show("About", new HelpPage("""
                # Unravel %s

                Untangles the trajectories of microbubbles and other particles in stacks of frames.

                The method is by **Théo Bertrand and Bastien Laville**, *Dynamic off-the-grid untangling of curves
                with Reeds-Shepp metric*. Please cite their paper when you publish results.

                Unravel is free software under the MIT licence.
                """.formatted(version)), 520, 290);
    }

    private void show(String title, HelpPage page, double width, double height) {
        if (window != null) {
            window.close();
        }
        Stage stage = new Stage();
        window = stage;
        Scene scene = new Scene(page, width, Math.min(height, owner.getHeight() - 60));
        scene.getStylesheets().setAll(owner.getScene().getStylesheets());
        scene.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                stage.close();
            }
        });
        stage.initOwner(owner);
        stage.getIcons().setAll(owner.getIcons());
        stage.setTitle(title + " – Unravel");
        stage.setScene(scene);
        stage.show();
    }
}
