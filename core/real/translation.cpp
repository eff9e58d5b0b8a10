#include "core/real/translation.h"

#include "core/language/evaluator.h"

#include <algorithm>

namespace nos {

namespace {

class Translator {
public:
    Translator(const Formula& formula, std::span<const TermId> slots, Terms& terms, ChoiceWalk* choices)
        : formula_(formula), slots_(slots), terms_(terms), choices_(choices) {}

    TermId run() {
        for (; at_ < formula_.code.size(); ++at_)
            follow(formula_.code[at_]);
        return stack_.back();
    }

private:
    /// What a branch knows from its condition. It keeps `a > b ? sqrt(a - b) : 0` defined in a cell where both happen.
    struct Fact {
        TermId term;
        Operation bound; ///< Max if it is at least the limit, and Min if at most
        double limit;
    };

    struct Branch {
        TermId condition;
        std::size_t factCount;
    };

    void follow(const Instruction& step) {
        switch (step.kind) {
        case Instruction::Kind::Constant:
            return stack_.push_back(terms_.constant(step.constant));
        case Instruction::Kind::Slot:
            return push(slots_[step.operand]);
        case Instruction::Kind::Local:
            return push(stack_[step.operand]);
        case Instruction::Kind::Apply:
            return push(terms_.apply(step.operation, take(step.count)));
        case Instruction::Kind::Lookup:
            return push(terms_.lookup(formula_.lookups[step.operand], take(step.count)));
        case Instruction::Kind::Choice:
            return push(take(step.count)[pick(step.count)]);
        case Instruction::Kind::Range:
            return pickFromRange(take(2));
        case Instruction::Kind::Then:
            branches_.push_back({take(1)[0], facts_.size()});
            return enter(true, step);
        case Instruction::Kind::Else:
            return enter(false, step);
        case Instruction::Kind::EndIf:
            return join();
        }
    }

    std::vector<TermId> take(std::size_t count) {
        std::vector<TermId> top(stack_.end() - static_cast<std::ptrdiff_t>(count), stack_.end());
        stack_.resize(stack_.size() - count);
        return top;
    }

    void push(TermId term) {
        TermId bounded = term;
        for (const Fact& fact : std::span(facts_).last(std::min(facts_.size(), mostFacts))) {
            if (fact.term == term)
                bounded = terms_.apply(fact.bound, bounded, terms_.constant(fact.limit));
        }
        if (bounded != term)
            unbounded_[bounded] = term;
        stack_.push_back(bounded);
    }

    std::size_t pick(std::size_t count) {
        if (choices_ == nullptr)
            throw EvaluationError("it must have exactly one value, so it cannot make a choice");
        return choices_->pick(count);
    }

    void pickFromRange(std::span<const TermId> ends) {
        const auto low = terms_.constantAt(ends[0]);
        const auto high = terms_.constantAt(ends[1]);
        if (!low || !high)
            throw EvaluationError("the ends of {a..b} cannot depend on a real value");
        const auto [first, last] = integerRange(*low, *high);
        if (last < first)
            throw EvaluationError("it has no value");
        const double count = std::min(last - first + 1, static_cast<double>(mostCombinations));
        push(terms_.constant(first + static_cast<double>(pick(static_cast<std::size_t>(count)))));
    }

    /// A branch that a constant rules out is passed over, and stands as that constant.
    void enter(bool truth, const Instruction& step) {
        const Branch branch = branches_.back();
        facts_.resize(branch.factCount);
        const auto known = terms_.constantAt(branch.condition);
        if (!known) {
            learn(branch.condition, truth);
        } else if (isTrue(*known) != truth) {
            stack_.push_back(branch.condition);
            at_ = step.operand - 1;
        }
    }

    void join() {
        const Branch branch = branches_.back();
        branches_.pop_back();
        facts_.resize(branch.factCount);
        const std::vector<TermId> values = take(2);
        push(terms_.select(branch.condition, values[0], values[1]));
    }

    void learn(TermId condition, bool truth) {
        std::vector<std::pair<TermId, bool>> known{{condition, truth}};
        for (std::size_t at = 0; at < std::min(known.size(), mostFacts); ++at) {
            const Term term = terms_[known[at].first];
            const bool holds = known[at].second;
            const auto [a, b, c] = term.operands;
            if (term.is(Operation::Truth) || term.is(Operation::Not))
                known.emplace_back(a, holds == term.is(Operation::Truth));
            else if (term.kind == Term::Kind::Select && terms_.constantAt(holds ? c : b) == (holds ? 0.0 : 1.0))
                known.insert(known.end(), {{a, holds}, {holds ? b : c, holds}});
            else if (term.is(Operation::Less) || term.is(Operation::LessOrEqual))
                learnOrder(holds ? a : b, holds ? b : a);
            else if (term.is(Operation::Greater) || term.is(Operation::GreaterOrEqual))
                learnOrder(holds ? b : a, holds ? a : b);
        }
    }

    void learnOrder(TermId lesser, TermId greater) {
        const auto plain = [this](TermId term) { return unbounded_.contains(term) ? unbounded_[term] : term; };
        if (const auto most = terms_.constantAt(greater)) {
            facts_.push_back({plain(lesser), Operation::Min, *most});
        } else if (const auto least = terms_.constantAt(lesser)) {
            facts_.push_back({plain(greater), Operation::Max, *least});
        } else {
            facts_.push_back({terms_.apply(Operation::Subtract, greater, lesser), Operation::Max, 0});
            facts_.push_back({terms_.apply(Operation::Subtract, lesser, greater), Operation::Min, 0});
        }
    }

    /// Only the innermost count, so that deep nesting stays cheap.
    static constexpr std::size_t mostFacts = 16;

    const Formula& formula_;
    std::span<const TermId> slots_;
    Terms& terms_;
    ChoiceWalk* choices_;
    std::size_t at_ = 0;
    std::vector<TermId> stack_;
    std::vector<Branch> branches_;
    std::vector<Fact> facts_;
    std::map<TermId, TermId> unbounded_;
};

} // namespace

std::size_t ChoiceWalk::pick(std::size_t count) {
    if (next_ == picks_.size())
        picks_.push_back({0, count});
    return picks_[next_++].taken;
}

bool ChoiceWalk::advance() {
    next_ = 0;
    while (!picks_.empty() && ++picks_.back().taken == picks_.back().count)
        picks_.pop_back();
    return !picks_.empty();
}

TermId translate(const Formula& formula, std::span<const TermId> slots, Terms& terms, ChoiceWalk* choices) {
    return Translator(formula, slots, terms, choices).run();
}

} // namespace nos
