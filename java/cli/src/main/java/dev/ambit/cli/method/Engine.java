package dev.ambit.cli.method;

import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Execution;

/** The kernels and threads to run on. No result depends on them. */
public record Engine(Backend backend, Execution execution) {}
