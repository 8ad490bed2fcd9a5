/* Toshiba T6963C, a controller for text and graphics with external RAM.
 *
 * Pins: C/D (1 = command or status), /RD, /WR, /CE, /RST, FS (1 = 6x8 cells, 0 = 8x8), DB0-DB7.
 * Sources: the ABG240128M01 module specification, Toshiba's datasheet of 2002 and the application
 * notes of 1995. Where none of them settles a point, the code says "unconfirmed".
 * Not modelled: dual scan, the 5x8 and 7x8 cells, and the additions of the RA6963. */
#ifndef MODELS_T6963C_T6963C_H
#define MODELS_T6963C_T6963C_H

#include "sim/controller.h"

extern const sim_controller t6963c_controller;

#endif
