package unravel.simulate.echo;

/**
 * The square pixels that an image is formed on.
 *
 * @param left the first column's distance to the right of the array's centre
 * @param top the first row's depth below the array
 */
public record ImageGrid(int width, int height, double step, double left, double top) {

    /** Centred under the array. */
    public static ImageGrid under(Transducer transducer, int width, int height, double step) {
        return new ImageGrid(width, height, step, -step * (width - 1) / 2, transducer.standOff());
    }

    public double x(double column) {
        return left + step * column;
    }

    public double depth(double row) {
        return top + step * row;
    }
}
