#pragma once

struct Model {
    virtual ~Model() {}
    virtual int rows() const = 0;
};

class View {
public:
    View() : m_model(0) {}
    View(const View&) = delete;
    virtual ~View();
    int height() const;

protected:
    Model* m_model;
};

class FileView : public View {
public:
    explicit FileView(int files);
    ~FileView() {}

private:
    struct FileModel;
    FileModel* m_files;
};
