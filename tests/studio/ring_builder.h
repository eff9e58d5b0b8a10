#pragma once

#include "tests/studio/studio_user.h"

namespace nos::test {

/// Builds the paper's ring by mouse and keyboard, in the steps of docs/tutorial.md. A step throws std::runtime_error
/// if what it needs is not on the screen.
class RingBuilder {
public:
    explicit RingBuilder(StudioUser& user) : user_(user) {}

    void startNetwork();
    void makeLookup();
    void makeRoom();
    void addHeater();
    void openReplicate();
    void confirmReplicate();
    void scheduleFirstRoom();
    void nameNetwork();

    /// Each click or command counts as one, with the typing that it leads to.
    int actionCount() const { return actionCount_; }

private:
    /// By its object name, or a button by its text.
    QWidget& find(const QString& name);
    void click(const QString& name, const QString& typed = {});
    void typeOver(const QString& field, const QString& typed);
    void typeAndCount(const QString& typed);

    StudioUser& user_;
    int actionCount_ = 0;
};

} // namespace nos::test
