#pragma once

#include <string_view>

namespace nos::exporting::promela {

/// The fixed text of exported Promela. See filled().

inline constexpr std::string_view program = R"($about
/* Tables. States and values are numbered from 0 in the model's order, a state's last variable running fastest. */
$tables
$room$variables
int row;
int choice;
int limit;
hidden int nos_key[$keysize];
hidden int nos_row, nos_column, nos_width, nos_last, nos_found;

/* Any number from choice to before limit. */
inline choose() {
    do
    :: choice + 1 < limit -> choice++
    :: break
    od;
    limit = 0
}
$inlines
active proctype network() {
    atomic {
$initial        choice = 0;
$react    }
    do
    :: atomic {
        $running ->
$move        d_step { /* Spin cannot merge this many plain statements */
$commit            row = 0; choice = 0
        };
$react    }
    :: else -> break
    od
}
$claim)";

inline constexpr std::string_view largerState = R"(/* A state needs more room than Spin gives by default. */
c_decl {
\#undef VECTORSZ
\#define VECTORSZ $bytes
}

)";

inline constexpr std::string_view search = R"(
/* The first row of a list that matches nos_key. List 0 is the start, where the plant's state is one more column.
 * nos_last is how far after a column's first cell its last one stands. */
inline $name(list) {
    nos_width = $readings + (list == 0 -> 1 : 0);
    nos_last = $runs * nos_width;
    nos_row = $first(list);
    do
    :: nos_found == 0 && nos_row < $first(list + 1) ->
        nos_column = 0;
        do
        :: nos_column < nos_width &&
           ($cells(nos_row + nos_column) == 0 ||
            ($cells(nos_row + nos_column) <= nos_key[nos_column] &&
             nos_key[nos_column] <= $cells(nos_row + nos_last + nos_column))) -> nos_column++
        :: else -> break
        od;
        nos_found = (nos_column == nos_width -> $cells(nos_row + nos_last + nos_width) : 0);
        nos_row = nos_row + nos_last + nos_width + 1
    :: else -> break
    od;
    skip
}
)";

inline constexpr std::string_view reaction = R"(
$heading() {
    d_step {
        if
        :: $driving ->
            track_$name = $monitor(track_$name * $states + $plant);
            assert(track_$name != 1); /* on track */
$key            nos_found = 0;
            $search($own);
            $search($shared);
            assert(nos_found != 0); /* it has a move */
            mode_$name = nos_found;
            assert(!$finals(mode_$name) || $complete(track_$name)); /* final only when complete */
$progress        :: else -> skip
        fi
    }
}
)";

/// Once no controller depends on the system any more, it is of no account where it goes.
inline constexpr std::string_view leaving =
    R"(        assert($next != $outside || !($depended)); /* it stays in its range */
        $next = ($next == $outside -> $state : $next);
)";

inline constexpr std::string_view deadline =
    R"(            assert($finals(mode_$name) || steps_$name < $steps); /* done in time */
            steps_$name++
)";

} // namespace nos::exporting::promela
