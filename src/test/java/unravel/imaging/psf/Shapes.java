package unravel.imaging.psf;

import java.util.List;

/** PSFs that use every part of the model. */
public final class Shapes {
    private Shapes() {}

    /** Complex, uneven and of three terms; it widens in x by a tenth from each anchor to the next. */
    public static Psf leaning(Anchors anchors, double sigma) {
        Profile bell = Profile.gaussian(sigma, 5 * sigma);
        Profile odd = bell.resampled(d -> d / sigma * bell.at(d));
        Profile even = bell.resampled(d -> (d * d / (sigma * sigma) - 0.5) * bell.at(d));
        Profile[][][] across = new Profile[anchors.count()][][];
        for (int anchor = 0; anchor < across.length; anchor++) {
            double widening = 1 + 0.1 * anchor;
            across[anchor] = new Profile[][] {
                {scaled(bell, 1, widening), scaled(odd, 0.15, widening), scaled(even, 0.05, widening)},
                {scaled(odd, 0.3, widening), scaled(bell, 0.2, widening), scaled(odd, -0.1, widening)}
            };
        }
        return Psf.of(new PsfShape(anchors, List.of(bell, odd, even), across), 0.002);
    }

    private static Profile scaled(Profile profile, double height, double widening) {
        return Profile.of(profile.step(), 1.5 * profile.reach(), d -> height * profile.at(d / widening));
    }
}
