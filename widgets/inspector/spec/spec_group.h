#pragma once

#include "core/goals/forms.h"
#include "widgets/inspector/group.h"

namespace nos::ui {

class AutomatonEditor;
class BandPanel;
class DiagramView;
class FormEditor;
class GoalSummary;
class LivePreview;
class PopOut;
class Segments;

/// A goal: as a form, a schedule, a pattern or an automaton, above the sentence that says what it asks. Going from one
/// form to another changes the goal; no other change of editor does.
class SpecGroup : public Group {
    Q_OBJECT

public:
    explicit SpecGroup(Subject& subject);

    bool applies() const override { return subject().is(Section::Controller); }
    bool owns(const Place& place) const override;
    void showProblems(const std::vector<Problem>& problems) override;
    QWidget* reveal(const Place& place) override;
    /// Whether the band and the automaton are still being worked out.
    bool isBusy() const;

protected:
    void load() override;
    void showWarningTexts(QStringList texts) override;
    TextField* fieldAt(const Place& place) override;
    void hideEvent(QHideEvent* event) override;

private:
    /// In the order of their buttons.
    enum class Mode : std::uint8_t {
        StayBetween,
        Reach,
        ReachAndStay,
        Avoid,
        Schedule,
        VisitInTurn,
        Pattern,
        Automaton,
    };

    /// What the selected controllers have in common.
    struct Shown {
        std::optional<Spec> spec;
        std::optional<Objective> objective;
        std::vector<std::string> plant;
        bool operator==(const Shown&) const = default;
    };

    static std::optional<goals::Form::Kind> formOf(Mode mode);
    void addModes();
    void addPattern();
    void addObjectives();
    void setMode(Mode mode);
    void followGoal(bool isOtherSelection, bool isOtherGoal);
    std::optional<Spec> commonSpec() const;
    void takePreview(bool hasOtherAutomaton);
    void display();
    QString previewPlaceholder() const;
    QString canvasPlaceholder() const;
    QString conversionRemark() const;
    const Automaton* drawn() const;
    void typePattern(const std::string& pattern);

    LivePreview* preview_;
    Segments* modes_;
    FormEditor* form_;
    TextField* pattern_ = nullptr;
    QLabel* conversion_ = nullptr;
    QAbstractButton* keepPattern_ = nullptr;
    AutomatonEditor* editor_;
    PopOut* largeEditor_;
    Segments* objectives_;
    QLabel* objectiveMeaning_ = nullptr;
    GoalSummary* summary_;
    TextField* accuracy_;
    BandPanel* band_;
    DiagramView* diagram_;
    QWidget* diagramCard_;

    Mode mode_ = Mode::Pattern;
    Indices shownControllers_;
    Shown shown_;
    std::optional<std::string> patternText_; ///< for a drawn automaton, one with its words or else empty
    std::vector<Controller> typedOver_;      ///< as they were before the present typing
    std::vector<Problem> problems_;
};

} // namespace nos::ui
