#include "core/network/signature.h"

#include "core/base/bytes.h"
#include "core/network/real_predicates.h"
#include "core/network/spec_definition.h"
#include "core/network/type_definition.h"
#include "core/real/abstraction.h"

namespace nos {
namespace {

void putDomains(ByteWriter& bytes, const std::vector<NamedDomain>& domains) {
    // A long range is told by its ends, and anything short by its values, however it was written.
    constexpr std::uint32_t longestSpeltRange = 256;
    bytes.put(domains.size());
    for (const NamedDomain& named : domains) {
        const Domain& domain = named.values;
        bytes.put(domain.axis() != nullptr);
        if (const Axis* axis = domain.axis()) {
            bytes.put(axis->low, axis->high, axis->cells, axis->edge, axis->error);
            continue;
        }
        const bool isToldByEnds = domain.size() > longestSpeltRange && domain.isRange();
        bytes.put(domain.size(), isToldByEnds);
        if (isToldByEnds)
            bytes.put(domain.scalar(0), domain.scalar(1), domain.scalar(domain.size() - 1));
        for (ValueIndex index = 0; !isToldByEnds && index < domain.size(); ++index)
            bytes.put(domain.scalar(index));
    }
}

void putFormula(ByteWriter& bytes, const Formula& formula) {
    bytes.put(formula.code.size(), formula.lookups.size());
    for (const Instruction& step : formula.code)
        bytes.put(step.kind, step.operation, step.count, step.operand, step.constant);
    for (const auto& lookup : formula.lookups)
        bytes.putList(lookup->cells());
}

void putPredicate(ByteWriter& bytes, const JointPredicate& predicate) {
    putFormula(bytes, predicate.formula());
    bytes.put(predicate.cells() != nullptr);
    if (const JointCells* cells = predicate.cells()) {
        bytes.putList(cells->variables());
        bytes.put(cells->tape().steps.size(), cells->tape().roots[0]);
        for (const Tape::Step& step : cells->tape().steps)
            bytes.put(step.term.kind, step.term.operation, step.term.operands[0], step.term.operands[1],
                      step.term.operands[2], step.term.value);
        for (const LookupCall& call : cells->tape().calls) {
            bytes.putList(call.keys);
            bytes.putList(call.table->cells());
        }
    }
    putDomains(bytes, predicate.slots().inputs);
    for (const JointPredicate::Term& term : predicate.terms()) {
        bytes.put(term.part);
        bytes.putList(term.table.projection.variables());
        bytes.putList(term.table.values);
    }
}

} // namespace

std::string signatureOf(const SystemType& type) {
    const TypeDefinition& definition = type.definition();
    ByteWriter bytes;
    putDomains(bytes, definition.slots.inputs);
    putDomains(bytes, definition.outputs);
    bytes.put(definition.outputTables.size(), definition.table.rows().size(), definition.next.size());
    for (const OutputTable& output : definition.outputTables) {
        bytes.putList(output.projection.variables());
        bytes.putList(output.values);
    }
    for (const TransitionTable::Row& row : definition.table.rows()) {
        bytes.put(row.when.size());
        for (const TransitionTable::Condition& condition : row.when) {
            bytes.put(condition.slot);
            bytes.putList(condition.values);
        }
        bytes.putList(row.next);
        bytes.putLists(row.open);
    }
    bytes.put(definition.choices.size());
    for (const Formula& choice : definition.choices)
        putFormula(bytes, choice);
    for (const NextValue& next : definition.next)
        putFormula(bytes, next.formula());
    if (definition.abstraction) {
        const Equations& equations = definition.abstraction->equations();
        bytes.put(equations.period);
        for (const Law& law : equations.laws) {
            bytes.put(law.isRate);
            putFormula(bytes, law.formula);
        }
        for (const Formula& output : equations.outputs)
            putFormula(bytes, output);
    }
    bytes.put(definition.metric.kind, definition.metric.otherwise);
    for (const auto& [pair, distance] : definition.metric.listed)
        bytes.put(pair.first, pair.second, distance);
    return bytes.take();
}

std::string signatureOf(const Specification& spec) {
    const SpecDefinition& definition = spec.definition();
    ByteWriter bytes;
    bytes.put(definition.atoms.size(), definition.automaton.nodeCount());
    for (const Atom& atom : definition.atoms) {
        bytes.putList(atom.onlyState());
        bytes.put(atom.point().size());
        for (const Value& value : atom.point())
            bytes.put(toScalar(value));
        bytes.put(atom.jointPredicate() != nullptr, atom.predicate().holds.size());
        if (const JointPredicate* joint = atom.jointPredicate())
            putPredicate(bytes, *joint);
        bytes.putList(atom.predicate().projection.variables());
        for (const bool holds : atom.predicate().holds)
            bytes.put(holds);
    }
    for (std::uint32_t node = 0; node < definition.automaton.nodeCount(); ++node)
        bytes.put(definition.automaton.isAccepting(node));
    for (const LetterAutomaton::Edge& edge : definition.automaton.edges())
        bytes.put(edge.from, edge.atom, edge.to);
    return bytes.take();
}

} // namespace nos
