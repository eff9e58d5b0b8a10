#include "core/runs/integrator.h"

#include <boost/numeric/odeint/stepper/controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/rosenbrock4.hpp>
#include <boost/numeric/odeint/stepper/rosenbrock4_controller.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

namespace nos {
namespace {

namespace odeint = boost::numeric::odeint;
using Vector = Ode::Vector;
using DenseVector = boost::numeric::ublas::vector<double>;
using DenseMatrix = boost::numeric::ublas::matrix<double>;

constexpr std::size_t triesInATurn = 200;
/// The implicit method has a dense Jacobian.
constexpr std::size_t largestImplicit = 128;
constexpr double widestTolerance = 1e-5;

/// A trial step has reached a place where f has no value.
struct NoSlope {};

class Solver {
public:
    Solver(Ode& ode, Vector& x, const Stretch& stretch)
        : ode_(ode), x_(x), stretch_(stretch), tolerance_(stretch.tolerance), next_(x.size()), rates_(x.size()),
          nextRates_(x.size()), between_(x.size()), explicitStep_(stretch.duration), implicitStep_(stretch.duration) {}

    Integration run() {
        constexpr double mostTurnsToGo = 100;
        const std::size_t mostTurns = std::max<std::size_t>(5, 2000 / (1 + x_.size() / 16));
        for (std::size_t turn = 0; turn < mostTurns && !outcome_; ++turn) {
            const double before = time_;
            takeExplicitTurn();
            if (!outcome_ && x_.size() <= largestImplicit)
                takeImplicitTurn();
            if ((time_ - before) * mostTurnsToGo < stretch_.duration - time_)
                tolerance_ = std::max(tolerance_, std::min(widestTolerance, tolerance_ * 100));
        }
        return outcome_.value_or(Integration::TooHard);
    }

private:
    void slopeAt(const Vector& x, Vector& rates) {
        if (!ode_.slope(x, rates))
            throw NoSlope();
    }

    double sampleTime() const {
        return sampled_ + 1 >= stretch_.samples
                   ? stretch_.duration
                   : stretch_.duration * static_cast<double>(sampled_ + 1) / static_cast<double>(stretch_.samples);
    }

    /// `attempt(time, step)` is an Odeint trial that ends no later than `limit`. Returns whether it was good.
    template <typename Attempt>
    bool tryStep(double& step, double limit, const Attempt& attempt) {
        constexpr double shortestShare = 1e-13;
        const bool arrives = step >= limit - time_;
        double tried = arrives ? limit - time_ : step;
        double time = time_;
        try {
            const bool isGood = attempt(time, tried) == odeint::success;
            step = isGood && arrives ? std::max(step, tried) : tried;
            if (isGood)
                time_ = arrives ? limit : time;
            return isGood;
        } catch (const NoSlope&) {
            step = tried / 4;
            if (step < stretch_.duration * shortestShare)
                outcome_ = Integration::Undefined;
            return false;
        }
    }

    void finishStep() {
        if (!ode_.pass(x_))
            outcome_ = Integration::Ended;
        else if (time_ >= stretch_.duration)
            outcome_ = Integration::Finished;
    }

    void takeExplicitTurn() {
        using Stepper = odeint::controlled_runge_kutta<odeint::runge_kutta_dopri5<Vector>>;
        Stepper stepper(Stepper::error_checker_type(tolerance_ * stretch_.scale, tolerance_, 1, 0));
        const auto system = [this](const Vector& x, Vector& rates, double) { slopeAt(x, rates); };
        const auto attempt = [&](double& time, double& step) {
            return stepper.try_step(system, x_, rates_, time, next_, nextRates_, step);
        };
        if (!ode_.slope(x_, rates_))
            outcome_ = Integration::Undefined;
        for (std::size_t tries = 0; tries < triesInATurn && !outcome_; ++tries) {
            const double before = time_;
            if (!tryStep(explicitStep_, stretch_.duration, attempt))
                continue;
            for (; sampled_ < stretch_.samples && sampleTime() <= time_; ++sampled_) {
                stepper.stepper().calc_state(sampleTime(), between_, x_, rates_, before, next_, nextRates_, time_);
                ode_.sample(between_);
            }
            x_.swap(next_);
            rates_.swap(nextRates_);
            finishStep();
        }
    }

    /// The smaller of the two one-sided differences, so that a jump in f does not pass for a steep slope.
    void differentiate(DenseMatrix& jacobian) {
        slopeAt(x_, rates_);
        next_ = x_;
        for (std::size_t column = 0; column < x_.size(); ++column) {
            const double shift = 1e-7 * (stretch_.scale + std::abs(x_[column]));
            next_[column] = x_[column] + shift;
            const bool hasAbove = ode_.slope(next_, nextRates_);
            next_[column] = x_[column] - shift;
            const bool hasBelow = ode_.slope(next_, between_);
            next_[column] = x_[column];
            for (std::size_t row = 0; row < x_.size(); ++row) {
                const double above = hasAbove ? nextRates_[row] - rates_[row] : 0;
                const double below = hasBelow ? rates_[row] - between_[row] : 0;
                const bool takesAbove = !hasBelow || (hasAbove && std::abs(above) < std::abs(below));
                jacobian(row, column) = (takesAbove ? above : below) / shift;
            }
        }
    }

    void takeImplicitTurn() {
        odeint::rosenbrock4_controller<odeint::rosenbrock4<double>> stepper(tolerance_ * stretch_.scale, tolerance_);
        const auto rates = [this](const DenseVector& x, DenseVector& dxdt, double) {
            std::copy(x.begin(), x.end(), next_.begin());
            slopeAt(next_, nextRates_);
            std::copy(nextRates_.begin(), nextRates_.end(), dxdt.begin());
        };
        const auto jacobian = [this](const DenseVector&, DenseMatrix& matrix, double, DenseVector& overTime) {
            differentiate(matrix);
            std::fill(overTime.begin(), overTime.end(), 0.0);
        };
        DenseVector from(x_.size());
        DenseVector to(x_.size());
        const auto attempt = [&](double& time, double& step) {
            std::copy(x_.begin(), x_.end(), from.begin());
            return stepper.try_step(std::make_pair(rates, jacobian), from, time, to, step);
        };
        implicitStep_ = std::min(implicitStep_, 1000 * explicitStep_);
        for (std::size_t tries = 0; tries < triesInATurn && !outcome_; ++tries) {
            if (!tryStep(implicitStep_, sampleTime(), attempt))
                continue;
            std::copy(to.begin(), to.end(), x_.begin());
            if (sampleTime() <= time_) {
                ode_.sample(x_);
                ++sampled_;
            }
            finishStep();
        }
    }

    Ode& ode_;
    Vector& x_;
    const Stretch& stretch_;
    double tolerance_;
    Vector next_;
    Vector rates_;
    Vector nextRates_;
    Vector between_;
    double explicitStep_;
    double implicitStep_;
    double time_ = 0;
    std::size_t sampled_ = 0;
    std::optional<Integration> outcome_;
};

} // namespace

Integration integrate(Ode& ode, Ode::Vector& x, const Stretch& stretch) {
    return Solver(ode, x, stretch).run();
}

} // namespace nos
