#include "core/real/map_image.h"

namespace nos {

namespace {

constexpr int mostImageHalvings = 6;

} // namespace

void MapImage::enclose(const Tape& tape, std::span<const Interval> box, std::span<const double> accuracies,
                       Box& image) {
    tape_ = &tape;
    whole_ = box;
    image.resize(accuracies.size());
    differentiator_.prepare(tape, box);
    differentiator_.findJacobian(wholeJacobian_);
    wholeValues_.resize(accuracies.size());
    for (std::size_t root = 0; root < accuracies.size(); ++root)
        wholeValues_[root] = runner_.result(root);
    for (std::size_t root = 0; root < accuracies.size(); ++root) {
        const auto bound = [&](double sign) {
            box_.assign(box.begin(), box.end());
            reached_ = Interval::everything().low;
            return sign * greatest(root, sign, accuracies[root], mostImageHalvings);
        };
        image[root] = {bound(-1), bound(1)};
    }
}

double MapImage::greatest(std::size_t root, double sign, double accuracy, int halvings) {
    const auto signedResult = [&] { return sign > 0 ? runner_.result(root) : -runner_.result(root); };
    const bool isWhole = halvings == mostImageHalvings;
    if (!isWhole)
        differentiator_.prepare(*tape_, box_);
    const Interval value = !isWhole ? signedResult() : sign > 0 ? wholeValues_[root] : -wholeValues_[root];
    if (value.high <= reached_ && value.isDefined())
        return value.high;
    if (!isWhole)
        differentiator_.findJacobian(jacobian_);
    const Matrix& jacobian = isWhole ? wholeJacobian_ : jacobian_;

    middle_ = box_;
    Interval spread;
    std::optional<std::size_t> widest;
    const auto shareOf = [this](std::size_t unknown) { return box_[unknown].width() / whole_[unknown].width(); };
    for (std::size_t unknown = 0; unknown < box_.size(); ++unknown) {
        const Interval slope =
            value.isDefined() ? (sign > 0 ? jacobian(root, unknown) : -jacobian(root, unknown)) : value;
        Interval& side = box_[unknown];
        if (slope.isDefined() && (slope.low >= 0 || slope.high <= 0))
            side = slope.low >= 0 ? side.high : side.low;
        middle_[unknown] = side.middle();
        if (side.isPoint())
            continue;
        spread += slope * (side - middle_[unknown]);
        if (tape_->mentions(unknown) && (!widest || shareOf(unknown) > shareOf(*widest)))
            widest = unknown;
    }
    runner_.run(*tape_, middle_);
    if (!signedResult().isDefined())
        return std::nan("");
    reached_ = std::max(reached_, signedResult().low);
    double most = value.isDefined() ? narrowed(value, signedResult() + spread).high : std::nan("");
    if (!widest)
        return most;
    runner_.run(*tape_, box_);
    if (signedResult().isDefined() && !(most < signedResult().high))
        most = signedResult().high;
    if (halvings == 0 || most <= reached_ + accuracy)
        return most;

    const Box kept = box_;
    const Interval side = kept[*widest];
    box_[*widest].high = side.middle();
    const double lower = greatest(root, sign, accuracy, halvings - 1);
    box_ = kept;
    box_[*widest].low = side.middle();
    const double upper = std::isnan(lower) ? lower : greatest(root, sign, accuracy, halvings - 1);
    return std::isnan(upper) ? most : std::fmin(most, std::max(lower, upper));
}

} // namespace nos
