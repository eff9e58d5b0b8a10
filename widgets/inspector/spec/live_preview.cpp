#include "widgets/inspector/spec/live_preview.h"

#include "widgets/inspector/subject.h"

namespace nos::ui {

LivePreview::LivePreview(Subject& subject, QObject* parent)
    : QObject(parent), subject_(subject), systems_(std::make_shared<std::vector<PreviewSystem>>()) {}

void LivePreview::ask(const std::optional<Spec>& spec, BandRequest band, const std::vector<std::string>& others) {
    Document& document = subject_.document();
    Request request{spec, band, {}, subject_.plant().size(), subject_.typesRevision()};
    const auto add = [&](const std::string& name) {
        const auto index = document.find(Section::System, name);
        request.systems.push_back(index ? document.model().systems[*index] : System{name});
        request.systems.back().position.reset();
    };
    std::ranges::for_each(subject_.plant(), add);
    for (const std::string& name : others)
        if (!name.empty() && std::ranges::count(request.systems, name, &System::name) == 0)
            add(name);
    if (request == request_)
        return;

    areSystemsCurrent_ =
        areSystemsCurrent_ && request.systems == request_.systems && request.typesRevision == request_.typesRevision;
    request_ = std::move(request);
    job_.start(
        [request = request_, systems = systems_,
         snapshot = areSystemsCurrent_ ? std::nullopt
                                       : std::optional(document.snapshot())](const JobContext& context) mutable {
            if (snapshot)
                systems = std::make_shared<std::vector<PreviewSystem>>(
                    compileSystems(snapshot->model(), request.systems, context.budget()));
            return std::pair(systems,
                             previewSpec(request.spec.value_or(Spec()), std::span(*systems).first(request.plantSize),
                                         request.band, context.budget()));
        },
        [this](std::pair<Systems, SpecPreview> answer) {
            const bool hasOtherAutomaton = answer.second.automaton != preview_.automaton;
            std::tie(systems_, preview_) = std::move(answer);
            areSystemsCurrent_ = true;
            emit finished(hasOtherAutomaton);
        });
}

LivePreview::PortValues LivePreview::valuesOf(const Port& port) const {
    const auto system =
        port.system.empty() ? systems_->begin() : std::ranges::find(*systems_, port.system, &PreviewSystem::name);
    if (system == systems_->end() || !system->type)
        return {};
    const std::vector<NamedDomain>& outputs = system->type->outputs();
    const auto output = std::ranges::find(outputs, port.name, &NamedDomain::name);
    if (output == outputs.end() || output->values.size() == 0)
        return {};
    const auto place = static_cast<std::size_t>(output - outputs.begin());
    return {&output->values, system->initial.empty() ? 0 : system->type->outputValue(system->initial[0], place)};
}

} // namespace nos::ui
