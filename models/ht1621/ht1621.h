/* Holtek HT1621, a driver for 32 x 4 segments with a time base, a watchdog and a buzzer output.
 *
 * Pins: /CS (low frames a transfer), /WR (takes DATA as it rises), /RD (the chip puts a bit on DATA
 * as it falls), DATA, and the open-drain /IRQ.
 * Sources: the GDM076 module specification and Holtek HT1621 Rev. 1.30. Where neither settles a
 * point, the code says "unconfirmed".
 * Not modelled: rise and fall times, and the oscillator and buzzer pins, which modules leave open.
 */
#ifndef MODELS_HT1621_HT1621_H
#define MODELS_HT1621_HT1621_H

#include "sim/controller.h"

extern const sim_controller ht1621_controller;

#endif
