;;; sst-mode.el --- SST and TTCN-3, with sstc as the server  -*- lexical-binding: t -*-

;;; Commentary:

;; Put this file on `load-path', add (require 'sst-mode) to your init file,
;; and run M-x eglot in a source file.

;;; Code:

(defvar eglot-server-programs)

(defvar sst-mode-syntax-table
  (let ((table (make-syntax-table)))
    (modify-syntax-entry ?/ ". 124b" table)
    (modify-syntax-entry ?* ". 23" table)
    (modify-syntax-entry ?\n "> b" table)
    (dolist (operator '(?+ ?- ?& ?< ?> ?=))
      (modify-syntax-entry operator "." table))
    table))

(defconst sst-mode-keywords
  (regexp-opt
   '("alt" "altstep" "case" "const" "control" "else" "expect" "for" "function" "if" "import"
     "module" "modulepar" "port" "postamble" "preamble" "quiet" "requires" "return" "select"
     "send" "step" "template" "testcase" "timer" "todo" "type" "var" "wait" "while" "within")
   'symbols))

;;;###autoload
(define-derived-mode sst-mode prog-mode "SST"
  "Major mode for SST and TTCN-3."
  (setq-local comment-start "// "
              indent-tabs-mode nil
              tab-width 2
              font-lock-defaults (list (list sst-mode-keywords))))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.\\(sst\\|ttcn3?\\|ttcnpp\\|ttcnin\\)\\'" . sst-mode))

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '(sst-mode "sstc" "lsp")))

(provide 'sst-mode)

;;; sst-mode.el ends here
