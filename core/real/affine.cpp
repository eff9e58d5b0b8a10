#include "core/real/affine.h"

namespace nos {

namespace {

Matrix columnsOf(const Matrix& matrix, std::size_t first, std::size_t count) {
    Matrix part(matrix.rows(), count);
    for (std::size_t row = 0; row < part.rows(); ++row) {
        for (std::size_t column = 0; column < count; ++column)
            part(row, column) = matrix(row, first + column);
    }
    return part;
}

double rowSumNorm(const Matrix& matrix) {
    const Box ones(matrix.columns(), plusOrMinus(1));
    double norm = 0;
    for (std::size_t row = 0; row < matrix.rows(); ++row)
        norm = std::max(norm, matrix.dot(row, ones).high);
    return norm;
}

Matrix hullOf(Matrix a, const Matrix& b) {
    std::ranges::transform(a.entries(), b.entries(), a.entries().begin(), hull);
    return a;
}

/// Each entry as the interval from 0 to its magnitude.
Matrix magnitudesOf(Matrix matrix) {
    for (Interval& entry : matrix.entries())
        entry = {0, entry.magnitude()};
    return matrix;
}

} // namespace

AffineForm::AffineForm(const Tape& tape, std::size_t unknownCount) : constants(tape.roots.size()) {
    TapeRunner runner;
    Differentiator differentiator(runner);
    differentiator.prepare(tape, Box(unknownCount));
    differentiator.findJacobian(slopes);
    for (std::size_t row = 0; row < constants.size(); ++row)
        constants[row] = runner.result(row);
}

AffineFlow::AffineFlow(const VectorField& field, std::size_t inputCount)
    : period_(field.period), form_(field.rates, field.variables.size() + inputCount),
      own_(columnsOf(form_.slopes, 0, field.variables.size())),
      inputs_(columnsOf(form_.slopes, field.variables.size(), inputCount)) {
    // Doubling is quick, but loses the gain's cancellations, so the last pieces are joined one by one.
    const int pieces = own_.rows() > 1 && inputCount > 0 ? 32 : 1;
    constexpr double mostShortNorm = 1.0 / 16;
    const double norm = rowSumNorm(own_);
    double time = field.period / pieces;
    int doublings = 0;
    for (; norm * time > mostShortNorm && std::isfinite(norm); ++doublings)
        time /= 2;
    Lapse piece = shortLapse(time);
    for (; doublings > 0; --doublings)
        piece = joined(piece, piece);
    whole_ = piece;
    for (int count = 1; count < pieces; ++count)
        whole_ = joined(whole_, piece);
}

AffineFlow::Lapse AffineFlow::shortLapse(double time) const {
    const std::size_t size = own_.rows();
    const std::size_t termCount = 9 + size;
    const auto sumSeries = [&](Interval at, Matrix& flow, Matrix& integral) {
        Matrix term;
        Matrix next;
        term.setIdentity(size);
        flow = integral = Matrix(size, size);
        for (std::size_t order = 1; order <= termCount; ++order) {
            flow += term;
            integral += term *= at * roundedReciprocal(order);
            next.setProduct(own_, term);
            std::swap(term, next);
        }
        // The rest is less than twice the norm of the next term. An entry that no term has reached never will be.
        const Interval rest = plusOrMinus(2 * rowSumNorm(term));
        for (std::size_t entry = 0; entry < size * size; ++entry) {
            if (!flow.entries()[entry].isZero()) {
                flow.entries()[entry] += rest;
                integral.entries()[entry] += rest * at;
            }
        }
    };
    Lapse lapse;
    sumSeries(time, lapse.flow, lapse.integral);
    sumSeries({0, time}, lapse.anyFlow, lapse.anyIntegral);
    const Matrix effect = lapse.anyFlow * inputs_;
    lapse.gain = magnitudesOf(lapse.integral * inputs_);
    for (std::size_t entry = 0; entry < effect.entries().size(); ++entry) {
        if (const Interval any = effect.entries()[entry]; any.low < 0 && any.high > 0)
            lapse.gain.entries()[entry] = Interval(0, any.magnitude()) * time;
    }
    return lapse;
}

AffineFlow::Lapse AffineFlow::joined(const Lapse& first, const Lapse& second) const {
    const Matrix effect = first.flow * (second.anyFlow * inputs_);
    const Matrix steady = magnitudesOf(first.flow * (second.integral * inputs_));
    Matrix gain = magnitudesOf(first.flow) * second.gain;
    for (std::size_t entry = 0; entry < effect.entries().size(); ++entry) {
        if (const Interval any = effect.entries()[entry]; any.low >= 0 || any.high <= 0)
            gain.entries()[entry] = narrowed(gain.entries()[entry], steady.entries()[entry]);
    }
    return {first.flow * second.flow, first.integral + first.flow * second.integral,
            hullOf(first.anyFlow, first.flow * second.anyFlow),
            hullOf(first.anyIntegral, first.integral + first.flow * second.anyIntegral), first.gain + gain};
}

void AffineFlow::enclose(std::span<const Interval> start, Motion& motion, Box& scratch) const {
    const std::size_t size = own_.rows();
    const std::size_t inputCount = inputs_.columns();
    scratch.resize(2 * start.size());
    const std::span middles = std::span(scratch).first(inputCount);
    const std::span swings = std::span(scratch).subspan(inputCount, inputCount);
    const std::span pushes = std::span(scratch).subspan(2 * inputCount, size);
    const std::span rates = std::span(scratch).last(size);
    for (std::size_t input = 0; input < inputCount; ++input) {
        middles[input] = start[size + input].middle();
        swings[input] = plusOrMinus((start[size + input] - middles[input]).magnitude());
    }
    for (std::size_t row = 0; row < size; ++row) {
        pushes[row] = form_.constants[row] + inputs_.dot(row, middles);
        rates[row] = pushes[row] + own_.dot(row, start.first(size));
    }
    motion.kind = Motion::Kind::Enclosed;
    motion.ends.resize(size);
    motion.tube.resize(size);
    for (std::size_t row = 0; row < size; ++row) {
        const Interval sway = whole_.gain.dot(row, swings);
        motion.ends[row] = whole_.flow.dot(row, start.first(size)) + whole_.integral.dot(row, pushes) + sway;
        motion.tube[row] = start[row] + whole_.anyIntegral.dot(row, rates) + sway;
        if (isDrivenOnly(row)) {
            // Without the middles, a rate that is never negative is seen to be so.
            const Interval move = (form_.constants[row] + inputs_.dot(row, start.subspan(size))) * period_;
            motion.ends[row] = narrowed(motion.ends[row], start[row] + move);
        }
        if (!motion.ends[row].isBounded() || !motion.tube[row].isBounded())
            motion.kind = Motion::Kind::Unbounded;
    }
}

void AffineFlow::narrowTube(std::span<const Interval> start, Motion& motion, Box& scratch) const {
    scratch.assign(start.begin(), start.end());
    std::ranges::copy(motion.tube, scratch.begin());
    for (std::size_t row = 0; row < motion.tube.size(); ++row) {
        Interval& tube = motion.tube[row];
        const Interval rate = form_.at(row, scratch);
        if (rate.low >= 0)
            tube = narrowed(tube, {start[row].low, motion.ends[row].high});
        else if (rate.high <= 0)
            tube = narrowed(tube, {motion.ends[row].low, start[row].high});
    }
}

} // namespace nos
