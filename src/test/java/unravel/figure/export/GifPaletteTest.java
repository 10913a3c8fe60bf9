package unravel.figure.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import org.junit.jupiter.api.Test;
import unravel.figure.ColourMap;
import unravel.figure.Ground;

class GifPaletteTest {
    @Test
    void theScaleOfSpeedsKeepsItsColours() {
        BufferedImage scale = new BufferedImage(256, 1, BufferedImage.TYPE_INT_RGB);
        for (int x = 0; x < 256; x++) {
            scale.setRGB(x, 0, ColourMap.VIRIDIS.argb(x / 255.0));
        }
        BufferedImage reduced = new GifPalette(Ground.DARK).reduce(scale);

        for (int x = 0; x < 256; x++) {
            assertThat(new Color(reduced.getRGB(x, 0)).getRGBColorComponents(null))
                    .containsExactly(new Color(scale.getRGB(x, 0)).getRGBColorComponents(null), within(0.05f));
        }
    }
}
