#pragma once

#include "core/explain/why_not.h"
#include "widgets/levels/level_panel.h"

class QLabel;
class QPushButton;

namespace nos::ui {

class PlayBar;
class TimelineView;

/// Why a level fails: a sentence and a losing run, and a game against the strategy that makes it fail.
class WhyNotPanel : public LevelPanel {
    Q_OBJECT

public:
    explicit WhyNotPanel(Workspace& workspace);
    Figure figure() const override;

signals:
    void remediesWanted();

protected:
    void refresh() override;
    void forget() override;

private:
    struct Match;
    using Move = std::function<void(Opponent&)>;

    QWidget* makeOffers();
    QWidget* makePlayRow();
    void noticeSolved();
    void explain(double seconds);
    void showFailure();

    void startPlay();
    void makeMove(Move move);
    void showPlay(const GameRun& run);
    QString playText(const GameRun& run) const;
    /// What the player knows at the last step.
    QString sightText(const GameRun& run) const;

    QLabel* summary_;

    TimelineView* chart_;
    PlayBar* playBar_;
    QPushButton* play_ = nullptr;
    QPushButton* help_ = nullptr;
    QPushButton* toughest_ = nullptr;
    QPushButton* restart_ = nullptr;
    QWidget* offers_;
    QWidget* playRow_;
    std::optional<Failure> failure_;
    std::shared_ptr<Match> match_;
};

} // namespace nos::ui
