/* Sitronix ST7066U and Hitachi HD44780U character controllers.
 *
 * Pins: RS (1 = data), R/W (1 = read), E (a write is latched as it falls), DB0-DB7.
 * Sources: the GDM1602S and C81 module specifications, Sitronix ST7066U V2.2 and Hitachi
 * ADE-207-272(Z). Where none of them settles a point, the code says "unconfirmed".
 * Not modelled: rise and fall times of E, and a power-on reset that fails on a slow supply. */
#ifndef MODELS_ST7066U_ST7066U_H
#define MODELS_ST7066U_ST7066U_H

#include "sim/controller.h"

extern const sim_controller st7066u_controller;

#endif
