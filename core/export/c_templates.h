#pragma once

#include <string_view>

/// The fixed text of exported C. See filled().
namespace nos::exporting::c {

/// The guard lets headers of several exports meet in one program, so what it guards can never change.
inline constexpr std::string_view header = R"($about
#ifndef $guard
#define $guard

#include <stdbool.h>
#include <stdint.h>

#ifndef NOS_EXPORTED_TYPES
#define NOS_EXPORTED_TYPES

typedef enum {
    NOS_RUNNING = 0, /* the controls are set */
    NOS_DONE = 1,    /* the goal is reached; the controls are left as they were */
    NOS_FAULT = 2    /* the world has left the model; the controls are left as they were */
} nos_status;

/* All that one running controller needs. Read done and fault; leave the rest alone. */
typedef struct {
    uint32_t state;
    uint32_t initial;
    bool done;  /* the trajectory is complete at this step */
    bool fault; /* stays set until init */
} nos_controller;

#endif

#ifdef __cplusplus
extern "C" {
#endif
$controllers
#ifdef __cplusplus
}
#endif

#endif
)";

inline constexpr std::string_view declarations = R"(
$about$constants
/* If 0, init ignores the plant's initial state, which may be a null pointer. */
#define $needsmacro $needs

typedef struct {
$initial} $name_initial;

typedef struct {
$readings} $name_readings;

typedef struct {
$controls} $name_controls;

void $name_init(nos_controller *controller, const $name_initial *initial);
nos_status $name_step(nos_controller *controller, const $name_readings *readings,
    $name_controls *controls);
)";

inline constexpr std::string_view source = R"($about
#include "$stem.h"

typedef $celltype nos_cell;
typedef $offsettype nos_offset;

/*
 * List 0 holds the start arcs, then comes a list for each state, and last the one that continues them all. A list is
 * some blocks, each sorted. A row of a block has a cell for each reading, in list 0 one for the plant's initial state,
 * and then the next state. A cell is a value's place from 1, or 0 for any value. In a machine with runs, the first
 * cells of all columns are followed by the last ones.
 */
typedef struct {
    const nos_cell *cells;
    const nos_offset *blocks;
    const nos_offset *lists;
    const uint8_t *finals;
    const nos_cell *likes; /* the list that each state follows; null if each has its own */
    uint32_t state_count;
    uint32_t reading_count;
    bool has_runs;
} nos_machine;

/* The next state, or 0 if no row matches. */
static uint32_t nos_find(const nos_machine *machine, uint32_t list, const uint32_t *key) {
    const uint32_t width = machine->reading_count + (list == 0 ? 1u : 0u);
    const uint32_t last = machine->has_runs ? width : 0;
    const uint32_t stride = last + width + 1;
    uint32_t block;
    for (block = machine->lists[list]; block < machine->lists[list + 1]; ++block) {
        const nos_cell *rows = machine->cells + machine->blocks[block];
        uint32_t low = 0;
        uint32_t high = (uint32_t)(machine->blocks[block + 1] - machine->blocks[block]) / stride;
        while (low < high) {
            const uint32_t middle = low + (high - low) / 2;
            const nos_cell *row = rows + middle * stride;
            uint32_t column = 0;
            while (column < width &&
                   (row[column] == 0 || (row[column] <= key[column] && key[column] <= row[last + column])))
                ++column;
            if (column == width)
                return row[stride - 1];
            if (row[column] < key[column])
                low = middle + 1;
            else
                high = middle;
        }
    }
    return 0;
}

static void nos_begin(nos_controller *controller) {
    controller->state = 0;
    controller->initial = 0;
    controller->done = false;
    controller->fault = false;
}

/* The key has the place of each reading, 0 for a value outside the model, and room for one more. */
static nos_status nos_move(const nos_machine *machine, bool stops, nos_controller *controller, uint32_t *key) {
    uint32_t next = 0;
    uint32_t column = 0;
    if (stops && controller->done)
        return NOS_DONE;
    while (column < machine->reading_count && key[column] != 0)
        ++column;
    if (!controller->fault && column == machine->reading_count && controller->state <= machine->state_count) {
        key[column] = controller->initial;
        next = nos_find(machine, machine->likes ? machine->likes[controller->state] : controller->state, key);
        if (next == 0)
            next = nos_find(machine, machine->state_count + 1, key);
    }
    controller->fault = next == 0;
    controller->done = machine->finals[next] != 0;
    if (controller->fault)
        return NOS_FAULT;
    controller->state = next;
    return stops && controller->done ? NOS_DONE : NOS_RUNNING;
}
$tables$controllers)";

inline constexpr std::string_view array = R"(static const $type $name[] = {
$items
};
)";

inline constexpr std::string_view machine = R"(static const nos_machine $name = {
    $name_cells, $name_blocks, $name_lists, $name_finals, $likes, $states, $readings, $runs
};
)";

inline constexpr std::string_view placeOfEvenInteger = R"(
static uint32_t $name(int32_t value) {
    const uint32_t offset = (uint32_t)value - (uint32_t)$first;
    return offset % $step == 0 && offset / $step < $count ? offset / $step + 1 : 0;
}
)";

inline constexpr std::string_view placeOfEvenReal = R"(
static uint32_t $name(double value) {
    const double slack = sizeof(double) < 8 ? $narrow : $wide;
    const double steps = (value - $first) / $step + 0.5;
    if (steps >= 0 && steps < $count) {
        const uint32_t place = (uint32_t)steps;
        const double error = value - ($first + place * $step);
        if (error >= -slack && error <= slack)
            return place + 1;
    }
    return 0;
}
)";

/// Axis::cellOf(), operation for operation.
inline constexpr std::string_view placeOfCell = R"(
/* The cell that a measurement is in. */
static uint32_t $name(double value) {
    const double low = $low, high = $high, width = $width;
    const double slack = sizeof(double) < 8 ? $narrow : $wide;
    double place;
    if (!(value - value <= 0)) /* infinite, or not a number */
        return 0;
$confine    if (!(value >= low - 1e-9 && value <= high + 1e-9))
        return 0;
    place = (value - low) / width + slack;
    return place >= $count ? $past : place > 0 ? (uint32_t)place + 1 : 1;
}
)";

inline constexpr std::string_view stopAtEnds = "    value = value < low ? low : value > high ? high : value;\n";

inline constexpr std::string_view wrapAtEnds = R"(    if (value < low || value >= high)
        value = low + nos_wrapped(value - low, high - low);
)";

inline constexpr std::string_view wrapFunction = R"(
/* The remainder, from 0 to span. Long division finds it without rounding. */
static double nos_wrapped(double offset, double span) {
    double rest = offset < 0 ? -offset : offset;
    double part = span;
    if (!(rest - rest <= 0))
        return rest;
    while (part <= rest / 2)
        part *= 2;
    for (; part >= span; part /= 2) {
        if (rest >= part)
            rest -= part;
    }
    return offset < 0 && rest > 0 ? span - rest : rest;
}
)";

inline constexpr std::string_view nearFunction = R"(
static bool nos_near(double value, double wanted) {
    const double slack = 1e-9 + (sizeof(double) < 8 ? $rounding : 0.0) * (wanted < 0 ? -wanted : wanted);
    return value >= wanted - slack && value <= wanted + slack;
}
)";

inline constexpr std::string_view wideDoubleCheck = R"(
/* 32 bits cannot tell this model's values apart. */
typedef char nos_needs_a_double_of_64_bits[sizeof(double) < 8 ? -1 : 1];
)";

inline constexpr std::string_view placeInTable = R"(
$arrays
static uint32_t $name($type value) {
    uint32_t low = 0;
    uint32_t high = $count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if ($matches)
            return $name_places[middle];
        if (value > $name_values[middle])
            low = middle + 1;
        else
            high = middle;
    }
    return 0;
}
)";

/// One more digit of a number: a variable in a state, or a system's state among those that a joint plant starts in.
inline constexpr std::string_view initialDigit = R"(    place = $place;
    controller->fault = controller->fault || place == 0;
    $number = $number * $count + place - 1;
)";

inline constexpr std::string_view winningCheck = R"(    /* It wins only from some initial states. */
    place = controller->initial - $first;
    controller->fault = controller->fault || place / 8 >= $bytes || ($bits[place / 8] >> (place % 8)) % 2 == 0;
)";

inline constexpr std::string_view definitions = R"(
void $name_init(nos_controller *controller, const $name_initial *initial) {
$init}

nos_status $name_step(nos_controller *controller, const $name_readings *readings,
    $name_controls *controls) {
    uint32_t key[$keysize];
    nos_status status;
$key    status = nos_move(&$machine, $stops, controller, key);
    if (status == NOS_RUNNING) {
$emit    }
    return status;
}
)";

} // namespace nos::exporting::c
