#include "sim/picture.h"

void sim_picture_rotate(sim_picture *picture)
{
    const size_t count = (size_t)picture->width * picture->height;
    for (size_t i = 0; i < count / 2; i++) {
        const uint8_t dot = picture->dots[i];
        picture->dots[i] = picture->dots[count - 1 - i];
        picture->dots[count - 1 - i] = dot;
    }
    for (size_t y = 0; y < picture->height / 2U; y++) {
        const bool unscanned = picture->unscanned[y];
        picture->unscanned[y] = picture->unscanned[picture->height - 1U - y];
        picture->unscanned[picture->height - 1U - y] = unscanned;
    }
}
