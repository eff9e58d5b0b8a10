#pragma once

#include "widgets/document/job.h"
#include "widgets/inspector/spec/spec_preview.h"

namespace nos::ui {

class Subject;

/// Works out the preview of the selected controllers' goal in the background, whenever what it depends on changes.
class LivePreview : public QObject {
    Q_OBJECT

public:
    LivePreview(Subject& subject, QObject* parent);

    /// `others` are systems outside the plant, whose ports will be asked about.
    void ask(const std::optional<Spec>& spec, BandRequest band, const std::vector<std::string>& others);
    bool isBusy() const { return job_.isRunning(); }
    /// The last that was finished.
    const SpecPreview& preview() const { return preview_; }
    /// For when another goal is shown, and its automaton is not there yet.
    void forgetAutomaton() { preview_.automaton.reset(); }

    struct PortValues {
        const Domain* domain = nullptr; ///< null while it is not known
        ValueIndex initial = 0;         ///< in the first initial state
    };
    /// A port with no system is one of the plant's first. The answer holds until the next finished().
    PortValues valuesOf(const Port& port) const;

signals:
    void finished(bool hasOtherAutomaton);

private:
    struct Request {
        std::optional<Spec> spec;
        BandRequest band;
        std::vector<System> systems; ///< those of the plant first
        std::size_t plantSize = 0;
        std::uint64_t typesRevision = 0;
        bool operator==(const Request&) const = default;
    };
    using Systems = std::shared_ptr<const std::vector<PreviewSystem>>;

    Subject& subject_;
    Request request_;
    Systems systems_;
    bool areSystemsCurrent_ = false;
    SpecPreview preview_;
    Job job_;
};

} // namespace nos::ui
