#pragma once

#include "core/real/derivatives.h"

namespace nos {

/// Bounds the results of a tape over a box, more tightly than one run does. An unknown in which a result is monotone
/// needs only its ends. For the others it uses the mean value theorem, and halves the box where that is loose. It holds
/// only scratch space: keep one for each thread.
class MapImage {
public:
    explicit MapImage(TapeRunner& runner) : runner_(runner), differentiator_(runner) {}

    /// Sets the first entries of `image`, one for each of `accuracies`: how close to the truth is close enough.
    void enclose(const Tape& tape, std::span<const Interval> box, std::span<const double> accuracies, Box& image);

private:
    /// The greatest value of one result over `box_`, with its sign turned as given. Not a number if it is undefined.
    double greatest(std::size_t root, double sign, double accuracy, int halvings);

    TapeRunner& runner_;
    Differentiator differentiator_;
    const Tape* tape_ = nullptr;
    std::span<const Interval> whole_;
    Box box_;
    Box middle_;
    Matrix jacobian_;
    Box wholeValues_; ///< of the results, and their Jacobian, which every search begins with
    Matrix wholeJacobian_;
    double reached_ = 0; ///< the greatest value that was seen at a point
};

} // namespace nos
