#pragma once

#include "widgets/document/job.h"
#include "widgets/inspector/group.h"
#include "widgets/inspector/spec/schedule.h"
#include "widgets/inspector/spec/spec_preview.h"

class QCheckBox;

namespace nos::ui {

class AutomatonEditor;
class BandChart;
class Choices;
class DiagramView;
class PickButton;
class PopOut;
class Segments;

/// Three ways to edit a specification, beside its band and its automaton. Going from one to another changes nothing.
class SpecGroup : public Group {
    Q_OBJECT

public:
    explicit SpecGroup(Subject& subject);

    bool applies() const override { return subject().is(Section::Controller); }
    bool owns(const Place& place) const override { return place.field == "spec"; }
    void showProblems(const std::vector<Problem>& problems) override;
    QWidget* reveal(const Place& place) override;
    /// Whether the band and the automaton are still being worked out.
    bool isBusy() const { return job_.isRunning(); }

protected:
    void load() override;
    TextField* fieldAt(const Place& place) override;
    void hideEvent(QHideEvent* event) override;

private:
    enum class Mode : std::uint8_t { Pattern, Automaton, Schedule };

    /// All that a preview depends on.
    struct Request {
        std::optional<Spec> spec; ///< none if the controllers differ
        std::optional<std::size_t> type;
        std::uint64_t typesRevision = 0;
        BandRequest band;
        bool operator==(const Request&) const = default;
    };

    void addScheduleTools();
    void setMode(Mode mode);
    std::optional<Spec> commonSpec() const;
    void loadSchedule();
    void startPreview(Request request);
    void display();
    QString previewPlaceholder() const;
    QString canvasPlaceholder() const;
    QString conversionRemark() const;
    const Automaton* drawn() const;
    const Type* plantType() const;
    void listVariables(Choices& choices);
    void setPattern(const std::string& pattern, const QString& text, const QString& mergeKey = {});
    void setSchedule(const Schedule& schedule);
    void startSchedule();

    Segments* modes_;
    TextField* pattern_;
    QLabel* conversion_;
    QAbstractButton* keepPattern_;
    AutomatonEditor* editor_;
    PopOut* largeEditor_;
    PickButton* variableChoice_;
    QWidget* variableLine_;
    BandChart* chart_;
    QCheckBox* holdsLast_ = nullptr;
    QWidget* scheduleTools_ = nullptr;
    QLabel* remark_;
    QAbstractButton* startSchedule_;
    DiagramView* diagram_;
    QWidget* diagramCard_;

    Mode mode_ = Mode::Pattern;
    Indices shownControllers_;
    std::optional<std::string> patternText_;    ///< for a drawn automaton, one with its words or else empty
    std::size_t variable_ = 0;                  ///< the one on the chart
    std::optional<std::size_t> pickedVariable_; ///< by the user, or by a schedule
    std::optional<Schedule> schedule_;
    std::vector<Problem> problems_;
    Request request_;
    SpecPreview preview_;
    bool isTypeCurrent_ = false;
    Job job_;
};

} // namespace nos::ui
