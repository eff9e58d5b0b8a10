#include "tests/widgets/support/random_edits.h"

#include "core/rewriting/controls.h"
#include "core/rewriting/goal_text.h"

namespace nos::test {

using namespace ui;

void RandomEditor::edit() {
    const Transaction transaction(document_, QStringLiteral("Edit"), below(4) == 0 ? QStringLiteral("run") : QString());
    for (std::size_t parts = below(5) == 0 ? 3 : 1; parts > 0; --parts) {
        const std::size_t kind = below(10);
        if (kind < 3 && document_.model().systems.size() < 30)
            add();
        else if (kind < 7)
            change();
        else if (kind < 9)
            rename();
        else
            remove();
    }
}

EntrySet RandomEditor::pickEntries() {
    return {.systems = pick(Section::System, 3),
            .connections = pick(Section::Connection, 3),
            .controllers = pick(Section::Controller, 3)};
}

Indices RandomEditor::pick(Section section, std::size_t most) {
    const std::size_t count = entryCount(document_.model(), section);
    Indices indices;
    for (std::size_t left = count == 0 ? 0 : below(most + 1); left > 0; --left)
        indices.push_back(below(count));
    return indices;
}

std::string RandomEditor::pickName() {
    static constexpr std::array names{"room1",     "hall",       "a.b", "<b>bold</b>", "R&D", "温度",
                                      "two words", "\"quoted\"", "7"};
    return names[below(names.size())];
}

Port RandomEditor::pickPort(bool isInput) {
    const std::vector<System>& systems = document_.model().systems;
    if (systems.empty() || below(20) == 0)
        return {"nowhere", "x"};
    const System& system = systems[below(systems.size())];
    const Type* type = document_.typeOf(system);
    const std::vector<Variable> none;
    const std::vector<Variable>& ports = !type ? none : isInput ? type->inputs : type->variables;
    return {system.name, ports.empty() ? "x" : ports[below(ports.size())].name};
}

Position RandomEditor::pickPosition() {
    return {static_cast<double>(below(100)) * 10, static_cast<double>(below(100)) * 7.5};
}

void RandomEditor::add() {
    const Model& model = document_.model();
    const auto insert = [&]<class Entry>(Entry entry) {
        document_.insert<Entry>({below(document_.entries<Entry>().size() + 1)}, {std::move(entry)}, {});
    };
    const std::string name = document_.freeName(Section::System, pickName());
    const std::size_t kind = below(12);
    if (kind == 0 || model.types.empty())
        insert(Type{.name = document_.freeName(Section::Type, pickName()),
                    .variables = {{"x", Range{0, 3}}},
                    .initial = std::vector<StateLiteral>{{0.0}},
                    .inputs = {{"u", Range{0, 3}}},
                    .next = {{"x", "u"}}});
    else if (kind == 1)
        insert(Lookup{document_.freeName(Section::Lookup, "f"), {"k"}, {{0.0, 1.0}, {1.0, "on"}}});
    else if (kind == 2)
        insert(Constant{document_.freeName(Section::Constant, "c"), 0.5});
    else if (kind < 7)
        insert(System{.name = name, .type = model.types[below(model.types.size())].name, .position = pickPosition()});
    else if (kind < 10)
        insert(Connection{pickPort(false), pickPort(true)});
    else
        insert(Controller{.name = name,
                          .drives = {{pickPort(true)}},
                          .reads = {pickPort(false)},
                          .spec = ".+",
                          .position = pickPosition()});
}

void RandomEditor::change() {
    const auto move = [&](auto& node) { node.position = pickPosition(); };
    switch (below(11)) {
    case 0:
        return document_.modify<System>(pick(Section::System, 4), {}, move);
    case 1:
        return document_.modify<Controller>(pick(Section::Controller, 4), {}, move);
    case 2:
        return document_.modify<Controller>(pick(Section::Controller, 3), {}, [&](Controller& controller) {
            controller.accuracy = static_cast<double>(below(3));
            controller.reads.resize(below(3), pickPort(false));
        });
    case 3:
        return document_.modify<Connection>(pick(Section::Connection, 2), {},
                                            [&](Connection& connection) { connection.from = pickPort(false); });
    case 4:
        return document_.modify<Lookup>(pick(Section::Lookup, 1), {}, [&](Lookup& lookup) {
            lookup.rows.resize(below(30), std::vector<Value>(lookup.columns.size() + 1, static_cast<double>(below(5))));
        });
    case 5: {
        Heading heading = headingOf(document_.model());
        heading.name = pickName();
        heading.cooperation = below(2) == 0 ? Cooperation::None : Cooperation::Contracts;
        return document_.setHeading(std::move(heading), {});
    }
    case 6:
    case 7:
        return document_.modify<Controller>(pick(Section::Controller, 2), {},
                                            [&](Controller& controller) { changeControls(controller); });
    case 8:
        return document_.modify<System>(pick(Section::System, 2), {}, [&](System& system) { changeOwnValues(system); });
    default:
        return document_.modify<Type>(pick(Section::Type, 1), {}, [&](Type& type) { changeType(type); });
    }
}

void RandomEditor::changeType(Type& type) {
    const std::size_t kind = below(8);
    if (kind == 0)
        type.description = pickName();
    else if (kind == 1)
        type.inputs.resize(below(4), {"w" + std::to_string(below(9)), Range{0, 1}});
    else if (kind == 2)
        type.outputs.resize(below(3), {"y" + std::to_string(below(9)), "x > 1"});
    else if (kind == 3)
        type.parameters.resize(below(3), {"p" + std::to_string(below(3)), 1.0});
    else if (kind == 4)
        type.definitions.resize(below(3), {"d" + std::to_string(below(9)), below(2) == 0 ? "x + p0" : "x + {0, 1}"});
    else if (kind == 5 && !type.variables.empty())
        type.variables[0].values = RealRange{0, 3, static_cast<double>(below(40)), static_cast<RangeEdge>(below(3))};
    else if (kind == 6)
        std::swap(type.next, type.rate);
    else
        type.next = {{"x", below(3) == 0 ? "x +" : "x"}};
}

void RandomEditor::changeControls(Controller& controller) {
    const std::vector<Port> driven = controller.drivenInputs();
    const std::optional<Port> some = driven.empty() ? std::nullopt : std::optional(driven[below(driven.size())]);
    const std::size_t kind = below(5);
    if (kind < 2) {
        driveInput(controller, pickPort(true), kind == 0 ? some : std::nullopt);
    } else if (kind == 2 && some) {
        releaseInput(controller, *some);
    } else {
        const Port first = pickPort(false);
        const Port second = pickPort(false);
        controller.plant = {first.system, second.system};
        controller.plant.resize(below(3));
        controller.spec = ".* [" + portSource(first) + " <= " + portSource(second) + "]";
        controller.objective = static_cast<Objective>(below(4));
    }
}

void RandomEditor::changeOwnValues(System& system) {
    const Type* type = document_.typeOf(system);
    const std::string input = type && !type->inputs.empty() ? type->inputs[below(type->inputs.size())].name : "u";
    system.fixed.resize(below(3), {input, static_cast<double>(below(20))});
    system.parameters.resize(below(2), {"p" + std::to_string(below(3)), 0.5});
}

void RandomEditor::rename() {
    const Section section = std::array{Section::System, Section::Controller, Section::Type}[below(3)];
    for (const std::size_t index : pick(section, 1))
        renameEntry(document_, section, index, pickName());
}

void RandomEditor::remove() {
    EntrySet entries;
    const Section section = listSections[below(listSections.size())];
    entries.of(section) = pick(section, 3);
    removeEntries(document_, entries, {});
}

} // namespace nos::test
