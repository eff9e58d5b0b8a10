#include "widgets/tables/transitions/transitions.h"

#include "core/base/sorted.h"
#include "widgets/charts/axis.h"
#include "widgets/common/text.h"
#include "widgets/edits/transition_edits.h"
#include "widgets/fields/value_text.h"
#include "widgets/tables/table_source.h"

#include <algorithm>

namespace nos::ui {

namespace {

constexpr std::size_t mostWanted = 2000;
constexpr std::size_t mostKnown = 20'000;

bool isSameChoice(const std::vector<NextState>& a, const std::vector<NextState>& b) {
    const auto asSet = [](std::vector<NextState> states) {
        for (NextState& state : states)
            for (std::optional<Value>& value : state)
                if (value)
                    value = tidied(*value);
        return std::set(states.begin(), states.end());
    };
    return asSet(a) == asSet(b);
}

bool leavesToFormula(const TableRow& row, std::size_t variable) {
    return std::ranges::any_of(row.next,
                               [&](const NextState& state) { return variable < state.size() && !state[variable]; });
}

/// The values that one variable has in the states.
QString briefText(const std::vector<StateLiteral>& states, std::size_t variable) {
    std::vector<Value> values;
    values.reserve(states.size());
    for (const StateLiteral& state : states)
        values.push_back(state[variable]);
    sortUnique(values);
    return toQt(values.size() > 2 ? compactText(values) : valuesText(values, Spelling::Cell));
}

} // namespace

TransitionInspector::TransitionInspector(const SystemType& type, Budget budget)
    : type_(type), budget_(std::move(budget)) {
    if (type.abstraction())
        mover_.emplace(type);
}

ShownTransition TransitionInspector::at(const Combination& combination) {
    const std::span<const ValueIndex> values = combination;
    const std::size_t variables = type_.variables().size();
    if (!mover_)
        return {type_.inspect(type_.stateOf(values.first(variables)), values.subspan(variables)), {}};
    CellMotion motion = mover_->motionAt(values, {}, budget_);
    return {{.fault = motion.fault, .mayLeave = motion.mayLeave()}, std::move(motion)};
}

std::vector<NamedDomain> keysOf(const SystemType& type) {
    std::vector<NamedDomain> keys = type.variables();
    keys.insert(keys.end(), type.inputs().begin(), type.inputs().end());
    return keys;
}

Transitions::Transitions(TableSource& source, QObject* parent)
    : KeyedTable(parent), source_(source), batch_(new QTimer(this)) {
    batch_->setSingleShot(true);
    connect(batch_, &QTimer::timeout, this, &Transitions::workOutWanted);
}

void Transitions::reload() {
    if (type_ == source_.compiled())
        return;
    type_ = source_.compiled();
    keys_ = type_ ? keysOf(*type_) : std::vector<NamedDomain>();
    job_.cancel();
    known_.clear();
    wanted_.clear();
}

QStringList Transitions::measures() const {
    QStringList names;
    for (std::size_t variable = 0; type_ && variable < type_->variables().size(); ++variable)
        names += tr("next %1").arg(toQt(keys_[variable].name));
    return names;
}

std::pair<QString, QString> Transitions::scale(std::size_t measure) const {
    const Domain& domain = keys_[measure].values;
    if (const Axis* axis = domain.axis())
        return {numberText(axis->low), numberText(axis->high)};
    return {toQt(toText(domain.at(0))), toQt(toText(domain.at(domain.size() - 1)))};
}

std::optional<ShownTransition> Transitions::entryAt(const Combination& keys) const {
    if (!source_.isSlow())
        return TransitionInspector(*type_).at(keys);
    if (const auto found = known_.find(keys); found != known_.end())
        return found->second;
    if (wanted_.size() < mostWanted)
        wanted_.insert(keys);
    batch_->start();
    return std::nullopt;
}

void Transitions::workOutWanted() {
    if (job_.isRunning() || wanted_.empty())
        return;
    job_.start(
        [type = type_, wanted = std::exchange(wanted_, {})](const JobContext& context) {
            std::map<Combination, ShownTransition> entries;
            TransitionInspector inspector(*type, context.budget());
            for (const Combination& keys : wanted) {
                context.budget().check();
                entries.emplace(keys, inspector.at(keys));
            }
            return entries;
        },
        [this](std::map<Combination, ShownTransition> entries) {
            if (known_.size() > mostKnown)
                known_.clear();
            known_.merge(entries);
            // The repaint asks again for what is still in sight.
            wanted_.clear();
            emit arrived();
        });
}

std::optional<double> Transitions::heatOf(const TransitionEntry& entry, std::size_t variable) const {
    if (!entry.fault.empty() || entry.next.empty())
        return std::nullopt;
    const Domain& domain = keys_[variable].values;
    double sum = 0;
    for (const StateLiteral& state : entry.next)
        sum += domain.find(state[variable]).value_or(0);
    return sum / static_cast<double>(entry.next.size()) / std::max(domain.size() - 1, 1U);
}

const TableRow* Transitions::writtenRow(const TransitionEntry& entry) const {
    const Type* written = source_.type();
    return written && entry.row && *entry.row < written->table.size() ? &written->table[*entry.row] : nullptr;
}

bool Transitions::isGap(const TransitionEntry& entry) const {
    const Type* written = source_.type();
    return !entry.row && written && !isReadOnly() &&
           (written->next.empty() || (!written->table.empty() && written->next.size() < written->variables.size()));
}

QString Transitions::originOf(const TransitionEntry& entry) const {
    if (!entry.row)
        return tr("formula");
    QStringList open;
    for (std::size_t variable = 0; variable < type_->variables().size(); ++variable)
        if (const TableRow* row = writtenRow(entry); row && leavesToFormula(*row, variable))
            open += toQt(keys_[variable].name);
    const QString row = tr("written row %1").arg(countText(*entry.row + 1));
    return open.isEmpty() ? row : tr("%1, and the formula for %2").arg(row, open.join(QStringLiteral(", ")));
}

Cell Transitions::cellOfMotion(const Combination& keys, const CellMotion& motion,
                               std::optional<std::size_t> measure) const {
    Cell cell{boxesText(*type_, motion), motion.fault.empty() ? Cell::Mark::Computed : Cell::Mark::Fault,
              describeMotion(*type_, keys, motion)};
    if (motion.mayLeave())
        cell.text = cell.text.isEmpty() ? tr("may leave") : tr("%1 | may leave").arg(cell.text);
    if (!measure || motion.boxes.empty() || motion.mayLeave()) {
        cell.brief = measure && motion.mayLeave() ? tr("may leave") : QString();
        return cell;
    }
    const std::vector<CellStretch> stretches = motion.stretchesOf(*measure);
    const Domain& domain = keys_[*measure].values;
    cell.heat = (stretches[0].first + stretches[0].last) / 2.0 / std::max(domain.size() - 1, 1U);
    if (stretches.size() == 1)
        cell.brief = stretchText(domain, stretches[0]);
    return cell;
}

Cell Transitions::cellAt(const Combination& keys, std::optional<std::size_t> measure) const {
    const std::optional<ShownTransition> entry = entryAt(keys);
    if (!entry)
        return {QStringLiteral("…"), Cell::Mark::Pending};
    if (entry->motion)
        return cellOfMotion(keys, *entry->motion, measure);
    if (isGap(*entry))
        return {tr("missing"), Cell::Mark::Gap, tr("No row says what comes next here, and there is no formula.")};

    const TableRow* row = writtenRow(*entry);
    Cell cell{toQt(nextStatesText(nextStatesOf(entry->next))), entry->row ? Cell::Mark::Typed : Cell::Mark::Computed};
    if (row)
        cell.entry = toQt(nextStatesText(row->next));
    if (!entry->fault.empty()) {
        // The compiled type has dropped what is out of range.
        cell.text = cell.editedText();
        cell.mark = Cell::Mark::Fault;
        cell.toolTip = toQt(entry->fault);
    } else {
        cell.toolTip = cell.text + u'\n' + (entry->row ? tr("From %1").arg(originOf(*entry)) : tr("From the formula"));
    }
    if (measure)
        cell.heat = heatOf(*entry, *measure);
    if (cell.heat && type_->variables().size() > 1)
        cell.brief = briefText(entry->next, *measure);
    return cell;
}

Cell Transitions::originAt(const Combination& keys) const {
    const std::optional<ShownTransition> entry = entryAt(keys);
    if (!entry)
        return {{}, Cell::Mark::Pending};
    if (entry->mayLeave) {
        const QString why = leavingText(*type_, *entry->motion);
        return {why, Cell::Mark::Remark, why};
    }
    if (isGap(*entry))
        return {tr("no row, no formula"), Cell::Mark::Remark};
    if (!entry->fault.empty())
        return {toQt(entry->fault), Cell::Mark::Remark, toQt(entry->fault)};
    return {originOf(*entry), Cell::Mark::Remark};
}

std::vector<NextState> Transitions::parse(std::string_view text) const {
    if (isReadOnly())
        refuseEntry(readOnlyReason());
    return parseNextStates(text, type_->variables().size());
}

QString Transitions::readOnlyReason() {
    return tr("Read-only: a real type moves by its formulas alone. Change those in the inspector.");
}

const Type& Transitions::editableType() const {
    if (isReadOnly())
        refuseEntry(readOnlyReason());
    const Type* written = source_.type();
    if (!written || !std::ranges::equal(keyNames(*written), keys_, {}, {}, &NamedDomain::name))
        refuseEntry(tr("The table is still catching up with the type. Try again in a moment."));
    return *written;
}

bool Transitions::changesNothing(const Assignment& assignment) const {
    const auto present = source_.isCurrent() ? entryAt(assignment.keys) : std::nullopt;
    if (!present)
        return false;
    const TableRow* row = writtenRow(*present);
    return isSameChoice(nextStatesOf(present->next), assignment.value) ||
           isSameChoice(row ? row->next : std::vector<NextState>{NextState(type_->variables().size())},
                        assignment.value);
}

void Transitions::assign(const std::vector<Assignment>& assignments) {
    editableType();
    std::vector<TypedTransition> changed;
    for (const Assignment& assignment : assignments) {
        // So that a range pasted back adds rows only where it was altered.
        if (changesNothing(assignment))
            continue;
        TypedTransition& transition = changed.emplace_back(TypedTransition{{}, assignment.value});
        for (std::size_t column = 0; column < keys_.size(); ++column)
            transition.keys.push_back(keys_[column].values.at(assignment.keys[column]));
    }
    source_.document().modify<Type>(source_.subject()->index, tr("Set next states"),
                                    [&](Type& type) { setTransitions(type, changed); });
}

void Transitions::reset(const Covers& covers, const Combination& first) {
    Type type = editableType();
    const std::size_t removed = removeTransitions(type, [&](const std::vector<Value>& values) {
        Combination combination;
        for (std::size_t column = 0; column < values.size(); ++column)
            if (const auto index = keys_[column].values.find(values[column]))
                combination.push_back(*index);
        return combination.size() == values.size() && covers(combination);
    });
    if (const auto entry = entryAt(first); removed == 0 && source_.isCurrent() && entry && entry->row)
        refuseEntry(tr("This comes from written row %1, which covers other cells too. Change it under Written rows.")
                        .arg(countText(*entry->row + 1)));
    source_.document().replace<Type>({source_.subject()->index}, {std::move(type)}, tr("Reset to formula"));
}

} // namespace nos::ui
