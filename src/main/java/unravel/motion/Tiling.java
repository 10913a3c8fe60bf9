package unravel.motion;

import unravel.imaging.ShiftGrid;

/** A picture cut into tiles, each of which gives one measure of the shift, and a field's value along its rows. */
final class Tiling {
    private static final int LEAST_SIDE = 8;
    private static final int MOST_ALONG = 20;

    private final ShiftGrid grid;
    private final int width;
    private final int height;
    private final int bin;
    private final int across;
    private final int down;
    private final int[] firstNodes;
    private final double[][] weights;

    /** For a picture whose pixels are {@code bin} of the frame's along each side. */
    Tiling(ShiftGrid grid, int width, int height, int bin) {
        this.grid = grid;
        this.width = width;
        this.height = height;
        this.bin = bin;
        int side = Math.max(LEAST_SIDE, Math.max(width, height) / MOST_ALONG);
        across = Math.max(1, width / side);
        down = Math.max(1, height / side);
        firstNodes = new int[width];
        weights = new double[width][ShiftGrid.SUPPORT];
        for (int column = 0; column < width; column++) {
            firstNodes[column] = grid.weightsAcross(inFrame(column), weights[column]);
        }
    }

    int count() {
        return across * down;
    }

    int tileAt(int column, int row) {
        return row * down / height * across + column * across / width;
    }

    /** The frame's coordinate of a column or a row of the picture. */
    double inFrame(double index) {
        return (index + 0.5) * bin - 0.5;
    }

    /** The field along one row, as x and y for each column of nodes. */
    double[] along(float[] field, int row) {
        double[] rowWeights = new double[ShiftGrid.SUPPORT];
        double[] line = new double[2 * grid.columns()];
        int first = grid.weightsDown(inFrame(row), rowWeights);
        for (int j = 0; j < rowWeights.length; j++) {
            for (int i = 0; i < line.length; i++) {
                line[i] += rowWeights[j] * field[(first + j) * line.length + i];
            }
        }
        return line;
    }

    /** The shift at a column of that row, in the frame's pixels: along x for axis 0, along y for axis 1. */
    double shift(double[] line, int column, int axis) {
        double[] w = weights[column];
        int at = 2 * firstNodes[column] + axis;
        return w[0] * line[at] + w[1] * line[at + 2] + w[2] * line[at + 4] + w[3] * line[at + 6];
    }
}
