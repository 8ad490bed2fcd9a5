/* What the waveform of a lane says about its job, before any bus is assumed. */
#ifndef SIM_SHAPES_H
#define SIM_SHAPES_H

#include "sim/trial.h"

typedef struct {
    size_t changes;
    bool regular; /* its high or its low pulses are mostly of one width, as a strobe's are */
} sim_shape;

void sim_measure_shapes(const sim_opening *opening, sim_time resolution,
                        sim_shape shapes[CAPTURE_LANES]);

/* The lanes that keep changing while the `strobes` rest. They lead a life of their own, as a UART
 * or a PWM output does, and are no data or control lines of that bus. */
uint32_t sim_lanes_unrelated_to(const sim_opening *opening, uint32_t strobes);

#endif
