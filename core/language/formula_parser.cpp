#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/language/formula.h"

#include <algorithm>
#include <array>
#include <numbers>

namespace nos {
namespace {

using Step = Instruction::Kind;

/// From loosest to tightest. Only its closing token ends something that is Open.
enum class Binding : std::uint8_t { Open, Conditional, Or, And, Comparison, Sum, Product, Unary };

struct BinaryOperator {
    std::string_view sign;
    Operation operation;
    Binding binding;
};

constexpr std::array<BinaryOperator, 11> binaryOperators{{
    {"==", Operation::Equal, Binding::Comparison},
    {"!=", Operation::NotEqual, Binding::Comparison},
    {"<", Operation::Less, Binding::Comparison},
    {"<=", Operation::LessOrEqual, Binding::Comparison},
    {">", Operation::Greater, Binding::Comparison},
    {">=", Operation::GreaterOrEqual, Binding::Comparison},
    {"+", Operation::Add, Binding::Sum},
    {"-", Operation::Subtract, Binding::Sum},
    {"*", Operation::Multiply, Binding::Product},
    {"/", Operation::Divide, Binding::Product},
    {"%", Operation::Modulo, Binding::Product},
}};

/// An operator or a bracket that waits for its right-hand side.
struct Pending {
    enum class Kind : std::uint8_t { Operator, And, Or, Question, Colon, Bracket, Call, Set, Range };
    Kind kind = Kind::Operator;
    Binding binding = Binding::Open;
    Token token;
    Operation operation = Operation::Truth;
    std::size_t jump = 0; ///< the Then or Else that does not know its target yet
    std::uint32_t arguments = 1;
};

/// Dijkstra's shunting yard, which emits code as it goes.
class FormulaParser {
public:
    FormulaParser(std::string_view text, const Scope& scope, Inputs inputs, const PlantNames* plant)
        : text_(text), scope_(scope), inputs_(inputs), plant_(plant), tokens_(tokenizeFormula(text)) {}

    Formula parse() {
        if (tokens_.empty())
            throw TextError("the formula is empty", {0, text_.size()});
        bool wantsValue = true;
        while (next_ < tokens_.size()) {
            const Token token = tokens_[next_++];
            if (token.kind == Token::Kind::Invalid)
                refuseToken(token, text_);
            wantsValue = wantsValue ? readValue(token) : readOperator(token);
        }
        if (wantsValue)
            fail("a value is missing after " + quote(tokens_.back()), tokens_.back());
        reduce(Binding::Conditional);
        if (!pending_.empty())
            refuseUnclosed();
        sortUnique(formula_.slots);

        return std::move(formula_);
    }

private:
    using Kind = Pending::Kind;

    [[noreturn]] static void fail(const std::string& message, const Token& token) {
        throw TextError(message, token.span);
    }
    std::string quote(const Token& token) const { return inQuotes(token.in(text_)); }

    [[noreturn]] void refuseUnclosed() const {
        const Pending& open = pending_.back();
        if (open.kind == Kind::Question)
            fail(R"(this "?" has no ":")", open.token);
        fail(open.kind == Kind::Call ? "the bracket after " + quote(open.token) + " is never closed"
                                     : "the bracket " + quote(open.token) + " is never closed",
             open.token);
    }

    std::size_t emit(const Instruction& instruction) {
        formula_.code.push_back(instruction);
        return formula_.code.size() - 1;
    }
    void emitConstant(Scalar value) { emit({.kind = Step::Constant, .constant = value}); }
    void emitApply(Operation operation) {
        emit({.kind = Step::Apply, .operation = operation, .count = arityOf(operation)});
    }
    /// Emits the Else or EndIf that `jump` leads to.
    std::size_t emitTarget(Step step, std::size_t jump) {
        formula_.code[jump].operand = static_cast<std::uint32_t>(formula_.code.size());
        return emit({.kind = step});
    }

    /// Like readOperator(), returns whether a value must follow.
    bool readValue(const Token& token) {
        const std::string_view word = token.in(text_);
        if (token.kind == Token::Kind::Number) {
            const auto number = parseNumber(word);
            if (!number)
                fail(quote(token) + " is not a finite number", token);
            emitConstant(*number);
        } else if (token.kind == Token::Kind::Quoted) {
            emitConstant(symbolScalar(word.substr(1, word.size() - 2)));
        } else if (token.kind == Token::Kind::Name && next_ < tokens_.size() && tokens_[next_].in(text_) == "(") {
            ++next_;
            pending_.push_back({Kind::Call, Binding::Open, token});
            return true;
        } else if (token.kind == Token::Kind::Name) {
            readName(token);
        } else if (token.kind == Token::Kind::System) {
            readMember(token, tokens_[next_++]);
        } else if (word == "(" || word == "{") {
            pending_.push_back({word == "(" ? Kind::Bracket : Kind::Set, Binding::Open, token});
            return true;
        } else if (word == "-" || word == "!") {
            pending_.push_back(
                {Kind::Operator, Binding::Unary, token, word == "-" ? Operation::Negate : Operation::Not});
            return true;
        } else {
            fail("a value is missing before " + quote(token), token);
        }
        return false;
    }

    template <typename Meaning>
    static std::optional<Meaning> meaningOf(const Scope::Names<Meaning>& names, std::string_view name) {
        const auto found = names.find(name);
        return found == names.end() ? std::nullopt : std::optional(found->second);
    }

    void emitSlot(std::uint32_t slot) {
        emit({.kind = Step::Slot, .operand = slot});
        formula_.slots.push_back(slot);
    }

    /// Why a definition cannot be used here; empty if it can.
    std::string_view obstacleTo(const Definition& definition) const {
        const Formula& formula = definition.formula;
        if (inputs_ == Inputs::Allowed)
            return {};
        if (!formula.slots.empty() && formula.slots.back() >= scope_.variableCount)
            return "needs an input";
        return definition.choiceSlot || formula.usesChoices ? "makes a choice" : "";
    }

    void emitDefinition(std::uint32_t number, const Token& token) {
        const Definition& definition = scope_.definitions[number];
        if (const std::string_view obstacle = obstacleTo(definition); !obstacle.empty())
            fail("the definition " + quote(token) + " " + std::string(obstacle) +
                     ", and outputs and predicates can only use those that need no input and make no choice",
                 token);
        emit({.kind = definition.choiceSlot ? Step::Slot : Step::Local,
              .operand = definition.choiceSlot.value_or(number)});
        formula_.slots.insert(formula_.slots.end(), definition.formula.slots.begin(), definition.formula.slots.end());
        formula_.usesChoices = formula_.usesChoices || definition.choiceSlot || definition.formula.usesChoices;
    }

    void readName(const Token& token) {
        const std::string_view name = token.in(text_);
        const auto slot = meaningOf(scope_.slots, name);
        const auto output = meaningOf(scope_.outputNames, name);
        if (slot && (inputs_ == Inputs::Allowed || *slot < scope_.variableCount))
            emitSlot(*slot);
        else if (name == "true" || name == "false")
            emitConstant(name == "true" ? 1 : 0);
        else if (const auto definition = meaningOf(scope_.definitionNames, name))
            emitDefinition(*definition, token);
        else if (const auto constant = scope_.findConstant(name))
            emitConstant(*constant);
        else if (scope_.symbols.contains(name))
            emitConstant(symbolScalar(name));
        else if (output && inputs_ == Inputs::Forbidden)
            emitDefinition(*output, token);
        else if (slot)
            fail(quote(token) + " is an input, and only variables can be used here", token);
        else if (output)
            fail(quote(token) + " is an output, which only predicates can use. Make it a definition", token);
        else if (name == "pi")
            emitConstant(std::numbers::pi);
        else
            refuseName(token);
    }

    [[noreturn]] void refuseName(const Token& token) const {
        const std::string_view name = token.in(text_);
        std::vector<std::string_view> known(scope_.symbols.begin(), scope_.symbols.end());
        const auto addNames = [&](const auto&... names) {
            (std::ranges::for_each(names, [&](const auto& entry) { known.push_back(entry.first); }), ...);
        };
        addNames(scope_.slots, scope_.globals->constants, scope_.parameters, scope_.definitionNames,
                 scope_.outputNames);
        const std::string advice = plant_ != nullptr && plant_->advise ? plant_->advise(name) : "";
        fail("unknown name " + quote(token) + "." + advice + suggestion(name, known), token);
    }

    void readMember(const Token& system, const Token& member) {
        const Token whole{Token::Kind::Name, {system.span.begin, system.span.length + member.span.length}};
        const Token port{Token::Kind::Name, {member.span.begin + 1, member.span.length - 1}};
        if (plant_ == nullptr || !plant_->resolve)
            fail(quote(whole) + " names a system, which only a goal can do. A type gets such a value through an input",
                 whole);
        std::optional<Instruction> meaning;
        try {
            meaning = plant_->resolve(systemNamed(system.in(text_)), port.in(text_));
        } catch (const EvaluationError& error) {
            fail(error.what(), whole);
        }
        if (!meaning)
            readOwnPort(port);
        else if (meaning->kind == Step::Slot)
            emitSlot(meaning->operand);
        else
            emit(*meaning);
    }

    /// After its system's name, nothing hides an output.
    void readOwnPort(const Token& port) {
        if (const auto output = meaningOf(scope_.outputNames, port.in(text_)))
            emitDefinition(*output, port);
        else
            readName(port);
    }

    bool readOperator(const Token& token) {
        const std::string_view sign = token.in(text_);
        const auto* binary = std::find_if(binaryOperators.begin(), binaryOperators.end(),
                                          [&](const BinaryOperator& known) { return known.sign == sign; });
        if (binary != binaryOperators.end()) {
            const bool compares = binary->binding == Binding::Comparison;
            reduce(compares ? Binding::Sum : binary->binding);
            if (compares && !pending_.empty() && pending_.back().binding == Binding::Comparison)
                fail("comparisons do not chain: join them with &&", token);
            pending_.push_back({Kind::Operator, binary->binding, token, binary->operation});
        } else if (sign == "&&") {
            // Grouped to the right, a chain of && or || is left in one jump.
            reduce(Binding::Comparison);
            pending_.push_back({.kind = Kind::And, .binding = Binding::And, .jump = emit({.kind = Step::Then})});
        } else if (sign == "||") {
            reduce(Binding::And);
            const std::size_t then = emit({.kind = Step::Then});
            emitConstant(1);
            pending_.push_back({.kind = Kind::Or, .binding = Binding::Or, .jump = emitTarget(Step::Else, then)});
        } else if (sign == "?") {
            reduce(Binding::Or);
            pending_.push_back({.kind = Kind::Question, .token = token, .jump = emit({.kind = Step::Then})});
        } else if (sign == ":" || sign == "," || sign == ".." || sign == ")" || sign == "}") {
            return readSeparator(token);
        } else {
            fail("an operator is missing before " + quote(token), token);
        }
        return true;
    }

    bool readSeparator(const Token& token) {
        const std::string_view sign = token.in(text_);
        reduce(Binding::Conditional);
        if (pending_.empty())
            fail("unexpected " + quote(token), token);
        Pending& open = pending_.back();
        if (sign == ":" && open.kind == Kind::Question) {
            open = {.kind = Kind::Colon, .binding = Binding::Conditional, .jump = emitTarget(Step::Else, open.jump)};
        } else if (sign == "," && (open.kind == Kind::Call || open.kind == Kind::Set)) {
            ++open.arguments;
        } else if (sign == ".." && open.kind == Kind::Set && open.arguments == 1) {
            open.kind = Kind::Range;
            open.arguments = 2;
        } else if (sign == "}" && (open.kind == Kind::Set || open.kind == Kind::Range)) {
            emit({.kind = open.kind == Kind::Set ? Step::Choice : Step::Range, .count = open.arguments});

            pending_.pop_back();
            return false;
        } else if (sign == ")" && (open.kind == Kind::Bracket || open.kind == Kind::Call)) {
            if (open.kind == Kind::Call)
                emitCall(open);
            pending_.pop_back();
            return false;
        } else if (open.kind == Kind::Question) {
            refuseUnclosed();
        } else {
            fail("unexpected " + quote(token), token);
        }
        return true;
    }

    void emitCall(const Pending& call) {
        const std::string_view name = call.token.in(text_);
        const auto demandArguments = [&](std::size_t count) {
            if (call.arguments != count)
                fail(quote(call.token) + " takes " + counted(count, "argument") + ", not " +
                         std::to_string(call.arguments),
                     call.token);
        };
        const auto& lookups = scope_.globals->lookups;
        const auto function = builtinFunction(name);
        if (const auto lookup = lookups.find(name); lookup != lookups.end()) {
            demandArguments(lookup->second->columnCount());
            const auto place = lookupPlaces_.try_emplace(name, static_cast<std::uint32_t>(formula_.lookups.size()));
            if (place.second)
                formula_.lookups.push_back(lookup->second);
            emit({.kind = Step::Lookup, .count = call.arguments, .operand = place.first->second});
        } else if (function == Operation::Min || function == Operation::Max) {
            for (std::uint32_t i = 1; i < call.arguments; ++i)
                emitApply(*function);
        } else if (function) {
            demandArguments(arityOf(*function));
            emitApply(*function);
        } else {
            std::vector<std::string_view> known(builtinFunctionNames().begin(), builtinFunctionNames().end());
            for (const auto& entry : lookups)
                known.push_back(entry.first);
            fail("unknown function or lookup " + quote(call.token) + "." + suggestion(name, known), call.token);
        }
    }

    /// Finishes the waiting operators that bind at least as tightly as `loosest`.
    void reduce(Binding loosest) {
        for (; !pending_.empty() && pending_.back().binding >= loosest; pending_.pop_back()) {
            const Pending& top = pending_.back();
            std::size_t jump = top.jump;
            if (top.kind != Kind::Colon)
                emitApply(top.operation);
            if (top.kind == Kind::And) {
                jump = emitTarget(Step::Else, jump);
                emitConstant(0);
            }
            if (top.kind != Kind::Operator)
                emitTarget(Step::EndIf, jump);
        }
    }

    std::string_view text_;
    const Scope& scope_;
    Inputs inputs_;
    const PlantNames* plant_;
    std::vector<Token> tokens_;
    std::size_t next_ = 0;
    std::vector<Pending> pending_;
    std::map<std::string_view, std::uint32_t> lookupPlaces_;
    Formula formula_;
};

} // namespace

Formula parseUnlinked(std::string_view text, const Scope& scope, Inputs inputs, const PlantNames* plant) {
    return FormulaParser(text, scope, inputs, plant).parse();
}

} // namespace nos
