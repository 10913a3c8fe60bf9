package unravel.motion;

import java.util.List;

/** The fields of shifts that tissue is allowed. */
interface ShiftModel {
    /** One Gauss-Newton step: a new field that follows the pulls, which were found under the given one. */
    float[] improved(float[] field, List<Pull> pulls);
}
