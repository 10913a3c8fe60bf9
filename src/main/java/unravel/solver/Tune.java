package unravel.solver;

final class Tune {
    static final boolean LOG = Boolean.getBoolean("log");

    private static final java.util.Map<String, Double> CACHE = new java.util.concurrent.ConcurrentHashMap<>();

    private Tune() {}

    static double of(String name, double value) {
        return CACHE.computeIfAbsent(name, key -> Double.parseDouble(System.getProperty(key, "" + value)));
    }
}
