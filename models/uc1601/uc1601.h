/* UltraChip UC1601, a controller for 132 x 65 dots.
 *
 * Pins: /CS, /RST, CD (1 = RAM data), and by BM1 and BM0 one of four buses: 8080 (/WR, /RD, D0-D7),
 * 6800 (R/W, E, D0-D7), S8 (SCK, SDA) or S9 (the same, with CD as a ninth bit).
 * Sources: the GH12864-20 module specification for limits, opcodes and defaults; the UC1609c and
 * UC1701x datasheets for behaviour. Where none of them settles a point, the code says
 * "unconfirmed".
 * Not modelled: temperature, the time VLCD takes to rise, and the additions of the UC1601s. */
#ifndef MODELS_UC1601_UC1601_H
#define MODELS_UC1601_UC1601_H

#include "sim/controller.h"

extern const sim_controller uc1601_controller;

#endif
