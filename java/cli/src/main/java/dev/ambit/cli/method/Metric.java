package dev.ambit.cli.method;

/**
 * A figure that {@code evaluate} reports.
 *
 * @param key its name in JSON
 * @param label its name in a table
 */
public record Metric(String key, String label) {}
